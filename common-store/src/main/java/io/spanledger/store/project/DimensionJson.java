package io.spanledger.store.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.span.OwnDimension;
import io.spanledger.model.text.Json;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The columns named {@code dimensions}: the definitions in {@code projects}, and the values elsewhere. */
public final class DimensionJson {
    private DimensionJson() {}

    public static List<OwnDimension> definitions(@Nullable String json) {
        return Json.parseOrMissing(json)
                .valueStream()
                .map(one -> new OwnDimension(one.path("name").asText(), Attributes.textsOf(one.path("attributes"))))
                .toList();
    }

    /** Null for none. */
    static @Nullable String write(List<OwnDimension> definitions) {
        return definitions.isEmpty()
                ? null
                : Json.MAPPER.valueToTree(definitions).toString();
    }

    public static Map<String, String> values(JsonNode json) {
        if (json.isEmpty()) {
            return Map.of();
        }
        Map<String, String> values = new TreeMap<>();
        json.forEachEntry((name, value) -> values.put(name, value.asText()));
        return values;
    }

    /** In the order of their names, so that equal values have equal fingerprints. */
    public static ObjectNode write(Map<String, String> values) {
        ObjectNode json = Json.object();
        if (!values.isEmpty()) {
            new TreeMap<>(values).forEach(json::put);
        }
        return json;
    }
}
