package io.spanledger.standalone.demo;

import static io.spanledger.model.otlp.Values.attribute;

import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.ScopeSpans;
import io.opentelemetry.proto.trace.v1.Span;
import io.opentelemetry.proto.trace.v1.Status;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.text.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;

/** A day of the shop's catalogue writer, which wastes money in each way that the report on savings finds. */
final class DemoWaste {
    private static final String MODEL = "claude-sonnet-4-5-20250929";
    private static final String STYLE_GUIDE = "You write the texts of a bicycle shop's catalogue.\n"
            + "Name the frame, the brakes and the gears, give the weight in kilograms, and promise no delivery date.\n"
                    .repeat(160);
    private static final List<String> PRODUCTS = List.of("Ridge E2", "Town 8", "Cargo Long", "Gravel 3", "Fold 20");
    private static final int BYTES_PER_TOKEN = 4;
    private static final int RUNAWAY_CALLS = 24;

    private final ExportTraceServiceRequest.Builder request = ExportTraceServiceRequest.newBuilder();
    private final ScopeSpans.Builder spans;
    private final LocalDate day;
    private int traces;

    private DemoWaste(LocalDate day) {
        this.day = day;
        ResourceSpans.Builder resource = request.addResourceSpansBuilder();
        resource.getResourceBuilder()
                .addAttributes(attribute("service.name", "catalogue-writer"))
                .addAttributes(attribute("deployment.environment.name", "production"))
                .addAttributes(attribute("team", "sales"));
        spans = resource.addScopeSpansBuilder();
        spans.getScopeBuilder().setName("spanledger.demo");
    }

    /** Today also has a runaway job, which a second run moves up to the present. */
    static ExportTraceServiceRequest traffic(LocalDate day, Instant now) {
        DemoWaste waste = new DemoWaste(day);
        if (day.equals(LocalDate.ofInstant(now, ZoneOffset.UTC))) {
            waste.addRunawayJob(now.minus(Duration.ofMinutes(15)));
        }
        Instant start = day.atTime(5, 0).toInstant(ZoneOffset.UTC);
        if (start.plus(Duration.ofHours(1)).isBefore(now)) {
            waste.addMorningRun(start);
        }
        return waste.request.build();
    }

    private void addMorningRun(Instant start) {
        // The same long instructions each time, never cached.
        for (int i = 0; i < PRODUCTS.size(); i++) {
            describe(start.plusSeconds(20L * i), STYLE_GUIDE, PRODUCTS.get(i), false);
        }
        // The first request once more.
        describe(start.plusSeconds(120), STYLE_GUIDE, PRODUCTS.get(0), false);
        // The time at the start of the instructions makes each cache entry a new one.
        for (int i = 0; i < 2; i++) {
            Instant time = start.plusSeconds(900 + 20L * i);
            describe(time, "It is " + time + ". " + STYLE_GUIDE, PRODUCTS.get(i), true);
        }
        Span.Builder call = describe(start.plusSeconds(1800), STYLE_GUIDE, "Trail Kids", false);
        call.setParentSpanId(Ids.bytes(2));
        spans.addSpansBuilder()
                .setTraceId(call.getTraceId())
                .setSpanId(Ids.bytes(2))
                .setName("publish description")
                .setStartTimeUnixNano(call.getStartTimeUnixNano())
                .setEndTimeUnixNano(call.getEndTimeUnixNano() + 1_000_000)
                .setStatus(Status.newBuilder()
                        .setCode(Status.StatusCode.STATUS_CODE_ERROR)
                        .setMessage("The catalogue has no such product."));
    }

    private void addRunawayJob(Instant start) {
        for (int i = 0; i < RUNAWAY_CALLS; i++) {
            call(new UUID(day.toEpochDay(), -1 - i), start.plusSeconds(20L * i), 30_000)
                    .addAttributes(attribute("user.id", "bulk-import"));
        }
    }

    private Span.Builder describe(Instant start, String instructions, String product, boolean writesCache) {
        String question = "Describe the " + product + ".";
        int cacheable = instructions.length() / BYTES_PER_TOKEN;
        return call(new UUID(day.toEpochDay(), ++traces), start, cacheable + question.length() / BYTES_PER_TOKEN)
                .addAttributes(attribute("gen_ai.usage.cache_creation.input_tokens", writesCache ? cacheable : 0))
                .addAttributes(attribute("gen_ai.input.messages", messages("system", instructions, "user", question)))
                .addAttributes(attribute(
                        "gen_ai.output.messages", messages("assistant", "The " + product + " is built to last.")));
    }

    private Span.Builder call(UUID trace, Instant start, int inputTokens) {
        return spans.addSpansBuilder()
                .setTraceId(Ids.bytes(trace))
                .setSpanId(Ids.bytes(1))
                .setName("chat " + MODEL)
                .setStartTimeUnixNano(Times.nanos(start))
                .setEndTimeUnixNano(Times.nanos(start.plusSeconds(4)))
                .addAttributes(attribute("gen_ai.operation.name", "chat"))
                .addAttributes(attribute("gen_ai.provider.name", "anthropic"))
                .addAttributes(attribute("gen_ai.request.model", MODEL))
                .addAttributes(attribute("gen_ai.usage.input_tokens", inputTokens))
                .addAttributes(attribute("gen_ai.usage.output_tokens", 180))
                .addAttributes(attribute("gen_ai.usage.cache_read.input_tokens", 0));
    }

    private static String messages(String... rolesAndTexts) {
        var messages = Json.array();
        for (int i = 0; i < rolesAndTexts.length; i += 2) {
            messages.addObject()
                    .put("role", rolesAndTexts[i])
                    .withArrayProperty("parts")
                    .addObject()
                    .put("type", "text")
                    .put("content", rolesAndTexts[i + 1]);
        }
        return messages.toString();
    }
}
