package io.spanledger.query.response;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.store.catalog.FieldType;
import java.util.List;

/** One value of a row with nested objects, for a format that has no nesting. */
public record RowColumn(List<String> path, FieldType type) {
    public String name() {
        return String.join(".", path);
    }

    public JsonNode of(JsonNode row) {
        JsonNode value = row;
        for (String step : path) {
            value = value.path(step);
        }
        return value;
    }
}
