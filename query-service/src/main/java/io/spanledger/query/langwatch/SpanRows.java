package io.spanledger.query.langwatch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.content.Side;
import io.spanledger.model.conversation.ChatMl;
import io.spanledger.model.conversation.Exchange;
import io.spanledger.model.conversation.Message;
import io.spanledger.model.conversation.RawContent;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Json;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.StoredSpan;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SpanFields;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A span in LangWatch's shape. */
final class SpanRows {
    static final List<Field> FIELDS = List.of(
            SpanFields.PARENT_ID,
            SpanFields.NAME,
            SpanFields.MODEL,
            SpanFields.PROVIDER,
            SpanFields.STATUS,
            SpanFields.ERROR_MESSAGE,
            SpanFields.INPUT_TOKENS,
            SpanFields.OUTPUT_TOKENS,
            SpanFields.COST,
            SpanFields.FIRST_TOKEN_MILLIS);

    private SpanRows() {}

    static ObjectNode of(StoredSpan span) {
        ResultRow row = span.row();
        ObjectNode json = Json.object().put("type", SearchFilters.spanType(row.text(SpanFields.TYPE)));
        new TreeMap<>(Map.of(
                        "span_id",
                        SpanFields.ID,
                        "parent_id",
                        SpanFields.PARENT_ID,
                        "trace_id",
                        SpanFields.TRACE_ID,
                        "name",
                        SpanFields.NAME,
                        "model",
                        SpanFields.MODEL,
                        "vendor",
                        SpanFields.PROVIDER,
                        "metrics.prompt_tokens",
                        SpanFields.INPUT_TOKENS,
                        "metrics.completion_tokens",
                        SpanFields.OUTPUT_TOKENS,
                        "metrics.cost",
                        SpanFields.COST))
                .forEach((name, field) -> ResultRow.put(json, name, row.json(field)));
        long start = row.time(SpanFields.START).toEpochMilli();
        json.putObject("timestamps")
                .put("started_at", start)
                .put(
                        "first_token_at",
                        row.has(SpanFields.FIRST_TOKEN_MILLIS)
                                ? Long.valueOf(start
                                        + row.json(SpanFields.FIRST_TOKEN_MILLIS)
                                                .longValue())
                                : null)
                .put("finished_at", row.time(SpanFields.END).toEpochMilli());
        Exchange exchange = span.exchange();
        json.set("input", content(span, Side.INPUT, exchange.input()));
        json.set("output", content(span, Side.OUTPUT, exchange.output()));
        json.set("params", Json.storable(Dialects.parameters(span.sent())));
        return json.set(
                "error",
                FullRows.error(row.text(SpanFields.STATUS).equals("error"), row.json(SpanFields.ERROR_MESSAGE)));
    }

    private static JsonNode content(StoredSpan span, Side side, List<Message> messages) {
        if (span.row().text(SpanFields.TYPE).equals(SpanType.GENERATION.key()) && !messages.isEmpty()) {
            return Json.object().put("type", "chat_messages").set("value", ChatMl.of(messages));
        }
        String text = RawContent.of(span.sent(), span.logs(), side);
        return text == null
                ? NullNode.getInstance()
                : Json.object().put("type", "text").put("value", text);
    }
}
