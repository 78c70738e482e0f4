package io.spanledger.query.response;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.NameTransformer;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * The fields of one row under their names in an API. In a response it is {@code @JsonUnwrapped}, and has a
 * {@link FieldsOf}.
 */
@JsonSerialize(using = CatalogRow.Serializer.class)
public record CatalogRow(ObjectNode json) {
    /** The object of this name, which is empty if there is none. */
    public CatalogRow group(String name) {
        return new CatalogRow(json.path(name) instanceof ObjectNode group ? group : Json.object());
    }

    /** For the fields that the record around it gives in a better form. */
    public CatalogRow without(String... names) {
        return new CatalogRow(Json.object().<ObjectNode>setAll(json).without(List.of(names)));
    }

    static class Serializer extends JsonSerializer<CatalogRow> {
        @Override
        public void serialize(CatalogRow row, JsonGenerator json, SerializerProvider provider) throws IOException {
            row.json.serialize(json, provider);
        }

        @Override
        public JsonSerializer<CatalogRow> unwrappingSerializer(NameTransformer unchanged) {
            return new UnwrappingSerializer();
        }
    }

    private static final class UnwrappingSerializer extends Serializer {
        @Override
        public void serialize(CatalogRow row, JsonGenerator json, SerializerProvider provider) throws IOException {
            for (Map.Entry<String, JsonNode> field : row.json.properties()) {
                json.writeFieldName(field.getKey());
                field.getValue().serialize(json, provider);
            }
        }

        @Override
        public boolean isUnwrappingSerializer() {
            return true;
        }
    }
}
