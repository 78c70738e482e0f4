package io.spanledger.query.langwatch;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.StoredFeedback;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.TraceFields;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The shape of a trace when nothing is selected. */
final class FullRows implements TraceRows {
    private static final List<Field> SHOWN = TraceFields.TABLE.shownIn(Api.LANGWATCH);

    @Override
    public List<Field> fields() {
        return Stream.concat(
                        SHOWN.stream().flatMap(TraceRows::withHash),
                        Stream.of(
                                TraceFields.METADATA, TraceFields.FAILED, TraceFields.ERROR_MESSAGE, TraceFields.NAME))
                .toList();
    }

    @Override
    public boolean needsFeedback() {
        return true;
    }

    @Override
    public ObjectNode of(Snapshot snapshot, ResultRow trace, List<StoredFeedback> feedback) {
        ObjectNode json = Json.object()
                .put("name", trace.text(TraceFields.NAME))
                .set("metadata", trace.json(TraceFields.METADATA));
        for (Field field : SHOWN) {
            String name = requireNonNull(field.name(Api.LANGWATCH));
            JsonNode value = TraceRows.value(snapshot, trace, field);
            if (field.type() == FieldType.TIME) {
                ResultRow.put(json, "timestamps." + name, value);
            } else if (name.startsWith("metadata.")) {
                json.withObjectProperty("metadata")
                        .setAll(value.isNull() ? Map.of() : Map.of(name.substring("metadata.".length()), value));
            } else {
                ResultRow.put(json, name.equals("input") || name.equals("output") ? name + ".value" : name, value);
            }
        }
        json.set("error", error(trace.json(TraceFields.FAILED).asBoolean(), trace.json(TraceFields.ERROR_MESSAGE)));
        json.putArray("evaluations").addAll(Children.EVALUATIONS.of(feedback));
        return json;
    }

    static JsonNode error(boolean failed, JsonNode message) {
        return failed
                ? Json.object()
                        .put("has_error", true)
                        .put("message", message.asText(""))
                        .set("stacktrace", Json.array())
                : NullNode.getInstance();
    }
}
