package io.spanledger.standalone.demo;

import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.logs.v1.ScopeLogs;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.otlp.Values;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.UUID;

/** A day of the shop's developers with Claude Code, which sends log records and no spans. */
final class DemoCodingSessions {
    private static final String MODEL = "claude-sonnet-4-5-20250929";

    private final ScopeLogs.Builder logs;
    private final List<KeyValue> common;
    private final Random random;
    private Instant clock;

    private DemoCodingSessions(ScopeLogs.Builder logs, Random random, Instant start) {
        this.logs = logs;
        this.random = random;
        clock = start;
        common = List.of(
                Values.attribute("session.id", new UUID(random.nextLong(), random.nextLong()).toString()),
                Values.attribute("prompt.id", new UUID(random.nextLong(), random.nextLong()).toString()),
                Values.attribute("enduser.id", "developer-" + (1 + random.nextInt(3))));
    }

    /** Leaves out the sessions that would not be over by now. */
    static ExportLogsServiceRequest traffic(LocalDate day, Instant now) {
        Random random = new Random(new SplittableRandom(-day.toEpochDay()).nextLong());
        ExportLogsServiceRequest.Builder request = ExportLogsServiceRequest.newBuilder();
        for (int hour = 9; hour < 17; hour += 3) {
            Instant start = day.atTime(hour, random.nextInt(60)).toInstant(ZoneOffset.UTC);
            ScopeLogs.Builder logs = ScopeLogs.newBuilder();
            logs.getScopeBuilder().setName("com.anthropic.claude_code.events");
            Instant end = new DemoCodingSessions(logs, random, start).turn();
            if (end.isBefore(now)) {
                request.addResourceLogsBuilder()
                        .addScopeLogs(logs)
                        .getResourceBuilder()
                        .addAttributes(Values.attribute("service.name", "claude-code"))
                        .addAttributes(Values.attribute("team", "platform"));
            }
        }
        return request.build();
    }

    /** Returns when it ended. */
    private Instant turn() {
        event("user_prompt", 0, Map.of("prompt", "Why does the basket test fail on Mondays?"));
        modelCall(0, 12_000);
        event(
                "tool_result",
                40,
                Map.of("tool_name", "Read", "success", "true", "tool_input", "{\"file_path\":\"BasketTest.java\"}"));
        modelCall(12_000, 900);
        event(
                "assistant_response",
                1,
                Map.of("response", "It expects Monday's discount to be absent. Give the basket a fixed clock."));
        return clock;
    }

    private void modelCall(int cacheRead, int cacheWrite) {
        int output = 150 + random.nextInt(500);
        event(
                "api_request",
                600 + 12 * output,
                Map.of(
                        "model",
                        MODEL,
                        "input_tokens",
                        5 + random.nextInt(40),
                        "output_tokens",
                        output,
                        "cache_read_tokens",
                        cacheRead,
                        "cache_creation_tokens",
                        cacheWrite));
    }

    /** The attributes are sorted, since a record that is sent again is known by its bytes. */
    private void event(String name, int millis, Map<String, Object> attributes) {
        clock = clock.plusMillis(millis + 5L);
        LogRecord.Builder log = logs.addLogRecordsBuilder()
                .setTimeUnixNano(Times.nanos(clock))
                .setBody(AnyValue.newBuilder().setStringValue("claude_code." + name))
                .addAllAttributes(common)
                .addAttributes(Values.attribute("event.name", name))
                .addAttributes(Values.attribute("duration_ms", millis));
        new TreeMap<>(attributes).forEach((key, value) -> log.addAttributes(Values.attribute(key, value)));
    }
}
