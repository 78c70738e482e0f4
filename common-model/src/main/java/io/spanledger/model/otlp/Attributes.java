package io.spanledger.model.otlp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.PythonLiteral;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads attributes by what they mean, whatever type the SDK gave them: 25, 25.0 and "25" are one number. A method that
 * takes several keys is a fallback chain, and answers from the first key with a usable value.
 */
public final class Attributes {
    private static final int MAX_NUMBER_LENGTH = 64;

    private final Map<String, AnyValue> values;
    private final Set<String> namespaces = new HashSet<>();

    public Attributes(List<KeyValue> attributes) {
        values = new LinkedHashMap<>(attributes.size() * 2);
        String last = null;
        for (KeyValue attribute : attributes) {
            String key = attribute.getKey();
            values.put(key, attribute.getValue());
            // Keys come in runs, so most need no string of their own.
            if (last == null || !key.startsWith(last) || !key.startsWith(".", last.length())) {
                last = namespace(key);
                namespaces.add(last);
            }
        }
    }

    /** A key up to its first dot, or all of it if it has none. */
    public static String namespace(String key) {
        int dot = key.indexOf('.');
        return dot < 0 ? key : key.substring(0, dot);
    }

    public Set<String> namespaces() {
        return Collections.unmodifiableSet(namespaces);
    }

    public boolean hasNamespace(String namespace) {
        return namespaces.contains(namespace);
    }

    public Map<String, AnyValue> asMap() {
        return Collections.unmodifiableMap(values);
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    public boolean hasPrefix(String prefix) {
        for (String key : values.keySet()) {
            if (key.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the value is a string with the fragment in it: a cheap test before parsing. */
    public boolean mentions(String key, String fragment) {
        AnyValue value = values.get(key);
        return value != null && value.getStringValue().contains(fragment);
    }

    /** The attributes whose keys start with the prefix, as one object, by the rest of their keys. */
    public ObjectNode under(String prefix) {
        ObjectNode members = Json.object();
        values.forEach((key, value) -> {
            if (key.startsWith(prefix) && key.length() > prefix.length()) {
                members.set(key.substring(prefix.length()), Values.toJson(value));
            }
        });
        return members;
    }

    /** A scalar as text, or the first element of an array. An empty string is no value. */
    public @Nullable String text(String... keys) {
        return first(keys, Attributes::asText);
    }

    public @Nullable BigDecimal number(String... keys) {
        return first(
                keys,
                value -> value.hasIntValue() ? BigDecimal.valueOf(value.getIntValue()) : parseNumber(asText(value)));
    }

    /** A structured value, or a string that holds JSON. Anything else is the missing node. */
    public JsonNode json(String key) {
        AnyValue value = values.get(key);
        if (value == null) {
            return MissingNode.getInstance();
        }
        return value.hasStringValue() ? Json.parseOrMissing(value.getStringValue()) : Values.toJson(value);
    }

    /** The same, or a string that holds what Python prints for a dict. */
    public JsonNode jsonOrPython(String key) {
        AnyValue value = values.get(key);
        JsonNode printed = value == null ? MissingNode.getInstance() : PythonLiteral.parse(value.getStringValue());
        return printed.isMissingNode() ? json(key) : printed;
    }

    /** A list of strings, sent as an array, as a JSON array in a string, or separated by commas. */
    public List<String> texts(String key) {
        AnyValue value = values.get(key);
        return value == null ? List.of() : textsOf(Values.toJson(value));
    }

    /** The same for a member of a JSON value. */
    public static List<String> textsOf(JsonNode value) {
        JsonNode list = value.isTextual() ? Json.parseOrMissing(value.asText()) : value;
        if (list.isArray()) {
            return list.valueStream()
                    .filter(item -> item.isValueNode() && !item.isNull())
                    .map(JsonNode::asText)
                    .toList();
        }
        return value.isTextual() && !value.asText().startsWith("[")
                ? Arrays.stream(value.asText().split(",")).map(String::strip).toList()
                : List.of();
    }

    /** A member of a JSON value as a number, whether it was written as one or as a string. */
    public static @Nullable BigDecimal numberOf(JsonNode value) {
        return value.isNumber() || value.isTextual() ? parseNumber(value.asText()) : null;
    }

    /** A decimal number of a sane size, or null. Arithmetic on "1e999999999" would never end. */
    public static @Nullable BigDecimal parseNumber(@Nullable String text) {
        if (text == null || text.length() > MAX_NUMBER_LENGTH) {
            return null;
        }
        try {
            BigDecimal number = new BigDecimal(text.strip());
            return Math.abs((long) number.scale()) <= MAX_NUMBER_LENGTH ? number : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }

    private <T> @Nullable T first(String[] keys, ValueReader<T> reader) {
        for (String key : keys) {
            AnyValue value = values.get(key);
            T result = value == null ? null : reader.of(value);
            if (result != null) {
                return result;
            }
        }
        return null;
    }

    private static @Nullable String asText(AnyValue value) {
        return switch (value.getValueCase()) {
            case STRING_VALUE -> value.getStringValue().isEmpty() ? null : value.getStringValue();
            case INT_VALUE -> Long.toString(value.getIntValue());
            case DOUBLE_VALUE -> Double.toString(value.getDoubleValue());
            case BOOL_VALUE -> Boolean.toString(value.getBoolValue());
            case ARRAY_VALUE ->
                value.getArrayValue().getValuesCount() == 0
                        ? null
                        : asText(value.getArrayValue().getValues(0));
            default -> null;
        };
    }

    private interface ValueReader<T> {
        @Nullable
        T of(AnyValue value);
    }
}
