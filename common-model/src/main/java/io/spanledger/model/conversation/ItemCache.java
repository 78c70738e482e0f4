package io.spanledger.model.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.spanledger.model.text.ExactJson;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The items that were sent as attributes or as an event of their own, so that each is built and read once. */
final class ItemCache {
    private final MessageInterner interner;
    private final Map<List<Object>, JsonNode> items = new HashMap<>();

    ItemCache(MessageInterner interner) {
        this.interner = interner;
    }

    /** The item that was built from the same keys and values before, or else a new one. */
    JsonNode get(List<Object> source, Supplier<JsonNode> builder) {
        return items.computeIfAbsent(source, absent -> item(builder.get()));
    }

    /** What stands for a value in a source. A string knows its hash, and the value around it does not. */
    static Object sourceOf(AnyValue value) {
        return value.hasStringValue() ? value.getStringValue() : value;
    }

    /** An equal node that remembers its messages. */
    JsonNode item(JsonNode node) {
        return node instanceof ObjectNode members && !ExactJson.hasRepeatedKey(node)
                ? new ListItem(members, interner)
                : node;
    }

    int size() {
        return items.size();
    }
}
