package io.spanledger.query.nativeapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.conversation.ChatMl;
import io.spanledger.model.conversation.Exchange;
import io.spanledger.model.conversation.Part;
import io.spanledger.model.conversation.Role;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Json;
import io.spanledger.query.read.SentJson;
import io.spanledger.query.read.StoredSpan;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.SpanFields;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** A span in a trace's detail: its fields, and everything that was sent with it. */
final class SpanJson {
    private SpanJson() {}

    static ObjectNode of(StoredSpan whole, Rights rights) {
        Span span = whole.sent().span();
        ObjectNode json = Projection.row(whole.row(), Projection.SPAN).put("name", span.getName());
        times(json, whole);
        content(json, whole);
        if (!rights.sees(HiddenData.INPUT)) {
            json.putNull("input");
        }
        if (!rights.sees(HiddenData.OUTPUT)) {
            json.withObjectProperty("output").putNull("content").putNull("messages");
        }
        json.put("kind", word(span.getKind(), "SPAN_KIND_"))
                .put("status_code", word(span.getStatus().getCode(), "STATUS_CODE_"));
        return json.setAll(SentJson.of(whole.sent()));
    }

    private static void content(ObjectNode json, StoredSpan whole) {
        Exchange exchange = whole.exchange();
        boolean tool = whole.row().text(SpanFields.TYPE).equals(SpanType.TOOL.key());
        json.putObject("input")
                .put(
                        "prompt",
                        tool
                                ? exchange.input().stream()
                                        .flatMap(message -> message.parts(Part.Call.class).stream())
                                        .findFirst()
                                        .map(Part.Call::arguments)
                                        .orElse(null)
                                : Role.USER.lastText(exchange.input()))
                .put("system_prompt", Role.SYSTEM.lastText(exchange.input()))
                .<ObjectNode>set("messages", ChatMl.of(exchange.input()))
                .set("parameters", Json.storable(Dialects.parameters(whole.sent())));
        json.withObjectProperty("output")
                .put("content", (tool ? Role.TOOL : Role.ASSISTANT).lastText(exchange.output()))
                .set("messages", ChatMl.of(exchange.output()));
    }

    /** The columns have microseconds, and stand in for a time that was not sent. */
    private static void times(ObjectNode json, StoredSpan whole) {
        Span span = whole.sent().span();
        Instant start = span.getStartTimeUnixNano() == 0
                ? whole.row().time(SpanFields.START)
                : Times.ofNanos(span.getStartTimeUnixNano());
        Instant end = span.getEndTimeUnixNano() == 0 ? start : Times.ofNanos(span.getEndTimeUnixNano());
        Duration duration = end.isBefore(start) ? Duration.ZERO : Duration.between(start, end);
        BigDecimal millis = BigDecimal.valueOf(duration.toSeconds(), -3)
                .add(BigDecimal.valueOf(duration.toNanosPart(), 6))
                .stripTrailingZeros();
        json.put("start_time", start.toString()).put("end_time", end.toString()).put("duration_ms", millis);
        json.withObjectProperty("latency").put("total_ms", millis);
    }

    private static String word(Enum<?> constant, String prefix) {
        return constant.name().replace(prefix, "").toLowerCase(Locale.ROOT);
    }
}
