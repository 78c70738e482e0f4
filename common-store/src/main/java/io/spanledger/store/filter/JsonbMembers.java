package io.spanledger.store.filter;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.text.Json;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a custom key in memory, as the SQL of {@link Field#member} does. */
final class JsonbMembers {
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,40}([.][0-9]{1,40})?");

    private JsonbMembers() {}

    /** Takes the object as the database wrote it, since the order of keys is part of a nested object's text. */
    static @Nullable Object read(JsonNode object, String key, FieldType type) {
        JsonNode member = object.get(key);
        if (type == FieldType.JSON) {
            return member;
        }
        if (member == null || member.isNull()) {
            return null;
        }
        String text = member.isTextual() ? member.textValue() : text(member);
        return switch (type) {
            case DECIMAL -> NUMBER.matcher(text).matches() ? new BigDecimal(text) : null;
            case BOOLEAN -> (text.equals("true") || text.equals("false")) ? Boolean.valueOf(text) : null;
            default -> text;
        };
    }

    /** PostgreSQL writes a space after each comma and colon, and its escapes in lower case. */
    private static String text(JsonNode json) {
        if (json.isObject()) {
            return json.propertyStream()
                    .map(member -> text(TextNode.valueOf(member.getKey())) + ": " + text(member.getValue()))
                    .collect(joining(", ", "{", "}"));
        }
        if (json.isArray()) {
            return json.valueStream().map(JsonbMembers::text).collect(joining(", ", "[", "]"));
        }
        try {
            return Json.MAPPER
                    .writer()
                    .without(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
                    .writeValueAsString(json);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
