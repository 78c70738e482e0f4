package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The application's own keys on a span: plain attributes, and what it handed to an SDK as metadata. */
final class SpanMetadata {
    private static final int MAX_KEYS = 128;

    /** A longer attribute is content, which is kept once and not beside every span. */
    private static final int MAX_ATTRIBUTE_BYTES = 256;

    private static final Set<String> READ_AS_LABELS = Set.of("user.id", "session.id");

    private final Map<String, JsonNode> values = new TreeMap<>();
    private final List<String> tags = new ArrayList<>();

    /** Notes the attributes that belong to none of the span's dialects. */
    void addOwnAttributes(Attributes sent, List<Dialect> applicable) {
        Set<String> own = new HashSet<>();
        for (String namespace : sent.namespaces()) {
            if (!isOwned(namespace, applicable)) {
                own.add(namespace);
            }
        }
        if (own.isEmpty()) {
            return;
        }
        sent.asMap().forEach((key, value) -> {
            if (!READ_AS_LABELS.contains(key)
                    && own.contains(Attributes.namespace(key))
                    && value.getSerializedSize() <= MAX_ATTRIBUTE_BYTES) {
                add(key, Values.toJson(value));
            }
        });
    }

    /** Notes every member of an object. */
    void addAll(JsonNode object) {
        object.forEachEntry(this::add);
    }

    /** A structure is kept as its JSON text. */
    void add(String key, JsonNode value) {
        if (key.equals("tags")) {
            tags.addAll(Attributes.textsOf(value));
        } else if (!value.isNull()
                && !value.isMissingNode()
                && values.size() < MAX_KEYS
                && !RunMetadata.isReserved(key)) {
            values.putIfAbsent(SpanFactsBuilder.clip(key), scalar(value));
        }
    }

    /** The value of the first of these keys that has one. */
    @Nullable
    String text(String... keys) {
        for (int i = 0; i < keys.length && !values.isEmpty(); i++) {
            JsonNode value = values.get(keys[i]);
            if (value != null) {
                return value.asText();
            }
        }
        return null;
    }

    /** What stood under the key "tags". */
    List<String> tags() {
        return tags;
    }

    Map<String, JsonNode> values() {
        return values;
    }

    private static boolean isOwned(String namespace, List<Dialect> applicable) {
        for (Dialect dialect : applicable) {
            if (dialect.owns(namespace)) {
                return true;
            }
        }
        return false;
    }

    private static JsonNode scalar(JsonNode value) {
        if (value.isBoolean()) {
            return value;
        }
        BigDecimal number = value.isNumber() ? Attributes.numberOf(value) : null;
        return number != null
                ? JsonNodeFactory.instance.numberNode(number)
                : JsonNodeFactory.instance.textNode(
                        SpanFactsBuilder.clip(value.isContainerNode() ? value.toString() : value.asText()));
    }
}
