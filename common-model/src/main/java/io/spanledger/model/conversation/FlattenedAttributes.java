package io.spanledger.model.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.text.Json;
import java.util.Comparator;
import java.util.Map;
import java.util.regex.Pattern;

/** Rebuilds the list that an SDK spread over attributes such as {@code messages.0.role}. */
final class FlattenedAttributes {
    private static final Pattern INDEX = Pattern.compile("\\d{1,9}");

    private FlattenedAttributes() {}

    static JsonNode list(Attributes attributes, String prefix) {
        ObjectNode root = Json.object();
        attributes.under(prefix).forEachEntry((path, value) -> {
            String[] steps = path.split("\\.", JsonShapes.MAX_DEPTH);
            if (INDEX.matcher(steps[0]).matches()) {
                put(root, steps, value);
            }
        });
        return withArrays(root, 0);
    }

    /** Where a key has both a value and members, the first to come stays. */
    private static void put(ObjectNode root, String[] steps, JsonNode value) {
        ObjectNode parent = root;
        for (int i = 0; i < steps.length - 1; i++) {
            if (parent.has(steps[i]) && !parent.path(steps[i]).isObject()) {
                return;
            }
            parent = parent.withObjectProperty(steps[i]);
        }
        parent.putIfAbsent(steps[steps.length - 1], value);
    }

    private static JsonNode withArrays(JsonNode node, int depth) {
        if (!(node instanceof ObjectNode object) || depth >= JsonShapes.MAX_DEPTH) {
            return node;
        }
        object.properties().forEach(member -> member.setValue(withArrays(member.getValue(), depth + 1)));
        if (object.isEmpty()
                || !object.propertyStream()
                        .allMatch(member -> INDEX.matcher(member.getKey()).matches())) {
            return object;
        }
        return Json.array()
                .addAll(object.propertyStream()
                        .sorted(Comparator.comparingInt(member -> Integer.parseInt(member.getKey())))
                        .map(Map.Entry::getValue)
                        .toList());
    }
}
