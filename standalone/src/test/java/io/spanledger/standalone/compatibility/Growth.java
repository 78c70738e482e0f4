package io.spanledger.standalone.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** Finds what an old JSON document has and a new one lacks. */
final class Growth {
    private static final int SHOWN_CHARACTERS = 120;

    private Growth() {}

    /** An answer may gain members. Its lists keep their length and order, and its values stay. */
    static List<String> lost(JsonNode old, JsonNode now, String path) {
        return lost(old, now, path, JsonNode::equals);
    }

    /** Numbers are compared by value, and other values by {@code same}. */
    static List<String> lost(JsonNode old, JsonNode now, String path, BiPredicate<JsonNode, JsonNode> same) {
        List<String> lost = new ArrayList<>();
        if (old.isObject() && now.isObject()) {
            old.forEachEntry((name, value) -> lost.addAll(lost(value, now.path(name), path + "/" + name, same)));
        } else if (old.isArray() && now.isArray() && old.size() == now.size()) {
            for (int i = 0; i < old.size(); i++) {
                lost.addAll(lost(old.get(i), now.get(i), path + "/" + i, same));
            }
        } else if ((old.isNumber() && now.isNumber())
                ? old.decimalValue().compareTo(now.decimalValue()) != 0
                : !same.test(old, now)) {
            lost.add(path + " was " + describe(old) + ", and is " + describe(now));
        }
        return lost;
    }

    static String describe(JsonNode value) {
        if (value.isMissingNode()) {
            return "absent";
        }
        return (value.isArray() ? value.size() + " items " : "") + shorten(Json.text(value), SHOWN_CHARACTERS);
    }

    static String shorten(String text, int length) {
        return text.length() <= length ? text : text.substring(0, length) + "…";
    }
}
