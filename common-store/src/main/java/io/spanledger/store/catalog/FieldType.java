package io.spanledger.store.catalog;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.vertx.mutiny.sqlclient.Row;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/** How a field's values are bound in SQL and written in JSON. */
public enum FieldType {
    TEXT("text"),
    TEXTS("text[]"),
    INTEGER("bigint"),
    DECIMAL("numeric"),
    BOOLEAN("boolean"),
    TIME("timestamptz"),
    TRACE_ID("uuid"),
    SPAN_ID("bigint"),
    /** Custom keys. */
    OBJECT("jsonb"),
    JSON("jsonb"),
    /** The key of a text in {@code contents}. */
    HASH("uuid"),
    HASHES("uuid[]"),
    BYTES("bytea");

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final String sql;

    FieldType(String sql) {
        this.sql = sql;
    }

    public String sql() {
        return sql;
    }

    /** The type that a filter's value has. */
    public FieldType element() {
        return this == TEXTS ? TEXT : this;
    }

    public boolean isSortable() {
        return !Set.of(TEXTS, OBJECT, JSON, HASHES, BYTES).contains(this);
    }

    /** JSON is fetched as text, since the client would read its decimals as doubles. */
    public String selected(String expression) {
        return this == OBJECT || this == JSON ? "(" + expression + ")::text" : expression;
    }

    /** An id as it is shown, for the operators on text. */
    public String asText(String expression) {
        return switch (this) {
            case TRACE_ID -> "replace(" + expression + "::text, '-', '')";
            case SPAN_ID -> "lpad(to_hex(" + expression + "), 16, '0')";
            default -> expression;
        };
    }

    /** A list or an object that is not there is an empty one. */
    public JsonNode toJson(Row row, int column) {
        if (row.getValue(column) == null) {
            return this == TEXTS ? Json.array() : this == OBJECT ? Json.object() : NODES.nullNode();
        }
        return switch (this) {
            case TEXT -> NODES.textNode(row.getString(column));
            case TEXTS, HASHES -> Json.MAPPER.valueToTree(row.getValue(column));
            case INTEGER -> NODES.numberNode(row.getLong(column));
            case DECIMAL -> DecimalNode.valueOf(row.getBigDecimal(column).stripTrailingZeros());
            case BOOLEAN -> NODES.booleanNode(row.getBoolean(column));
            case TIME ->
                NODES.textNode(row.getOffsetDateTime(column).toInstant().toString());
            case TRACE_ID, HASH -> NODES.textNode(Ids.hex(row.getUUID(column)));
            case SPAN_ID -> NODES.textNode(Ids.hex(row.getLong(column)));
            case OBJECT, JSON -> Json.parseOrMissing(row.getString(column));
            case BYTES -> NODES.binaryNode(row.getBuffer(column).getBytes());
        };
    }

    /** Reads back what {@link #toJson} wrote, and the same in a string. Empty if it is no value of this type. */
    public Optional<?> fromJson(JsonNode json) {
        String text = json.isValueNode() && !json.isNull() ? json.asText() : null;
        return Optional.ofNullable(text).flatMap(value -> switch (this) {
            case TEXT, TEXTS -> Optional.of(value);
            case INTEGER, DECIMAL -> Optional.ofNullable(Attributes.parseNumber(value));
            case BOOLEAN ->
                Optional.of(value)
                        .filter(word -> word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false"))
                        .map(Boolean::valueOf);
            case TIME -> TimeText.parse(value, Instant.now());
            case TRACE_ID, HASH -> Ids.parseTraceId(value);
            case SPAN_ID -> Ids.parseSpanId(value);
            case OBJECT, JSON, HASHES, BYTES -> Optional.empty();
        });
    }

    /** For an error message. */
    public String expected() {
        return switch (this) {
            case INTEGER, DECIMAL -> "a number";
            case BOOLEAN -> "true or false";
            case TIME -> TimeText.FORMS;
            case TRACE_ID, HASH -> "32 hex digits";
            case SPAN_ID -> "16 hex digits";
            case TEXT, TEXTS -> "a string";
            case OBJECT, JSON, HASHES, BYTES -> "a filter on one of its keys";
        };
    }
}
