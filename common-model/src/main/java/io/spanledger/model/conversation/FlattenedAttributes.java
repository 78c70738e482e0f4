package io.spanledger.model.conversation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.Values;
import io.spanledger.model.text.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Rebuilds the list that an SDK spread over attributes such as {@code messages.0.role}. */
final class FlattenedAttributes {
    private static final int MAX_INDEX_DIGITS = 9;

    private FlattenedAttributes() {}

    static JsonNode list(Attributes attributes, String prefix) {
        ObjectNode root = Json.object();
        attributes.under(prefix).forEachEntry((path, value) -> {
            String[] steps = path.split("\\.", JsonShapes.MAX_DEPTH);
            if (isIndex(steps[0])) {
                put(root, steps, value);
            }
        });
        return withArrays(root, 0);
    }

    /** The same, with the items that an earlier span had too taken from the cache. */
    static JsonNode list(Attributes attributes, String prefix, ItemCache cache) {
        Map<String, List<Object>> sources = new LinkedHashMap<>();
        attributes.asMap().forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                int dot = key.indexOf('.', prefix.length());
                String index = key.substring(prefix.length(), dot < 0 ? key.length() : dot);
                if (isIndex(index)) {
                    List<Object> source = sources.computeIfAbsent(index, absent -> new ArrayList<>());
                    source.add(key);
                    source.add(ItemCache.sourceOf(value));
                }
            }
        });
        List<String> indexes = new ArrayList<>(sources.keySet());
        indexes.sort(Comparator.comparingInt(Integer::parseInt));
        ArrayNode list = Json.array();
        for (String index : indexes) {
            List<Object> source = requireNonNull(sources.get(index));
            list.add(cache.get(source, () -> item(attributes, prefix, source)));
        }
        return list;
    }

    /** Takes the keys of one item's attributes, each followed by its value. */
    private static JsonNode item(Attributes all, String prefix, List<Object> source) {
        List<KeyValue> own = new ArrayList<>();
        for (int i = 0; i < source.size(); i += 2) {
            String key = (String) source.get(i);
            own.add(Values.attribute(key, requireNonNull(all.asMap().get(key))));
        }
        return list(new Attributes(own), prefix).path(0);
    }

    private static boolean isIndex(String step) {
        for (int i = 0; i < step.length(); i++) {
            if (step.charAt(i) < '0' || step.charAt(i) > '9') {
                return false;
            }
        }
        return !step.isEmpty() && step.length() <= MAX_INDEX_DIGITS;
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
        if (object.isEmpty() || !object.propertyStream().allMatch(member -> isIndex(member.getKey()))) {
            return object;
        }
        return Json.array()
                .addAll(object.propertyStream()
                        .sorted(Comparator.comparingInt(member -> Integer.parseInt(member.getKey())))
                        .map(Map.Entry::getValue)
                        .toList());
    }
}
