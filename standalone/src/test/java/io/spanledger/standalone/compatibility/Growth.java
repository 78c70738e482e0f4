package io.spanledger.standalone.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Texts;
import java.util.ArrayList;
import java.util.List;

/** Finds what an old JSON document has and a new one lacks. */
final class Growth {
    private Growth() {}

    /** An answer may gain members. Its lists keep their length and order, and its values stay. */
    static List<String> lost(JsonNode old, JsonNode now, String path) {
        List<String> lost = new ArrayList<>();
        if (old.isObject() && now.isObject()) {
            old.forEachEntry((name, value) -> lost.addAll(lost(value, now.path(name), path + "/" + name)));
        } else if (old.isArray() && now.isArray() && old.size() == now.size()) {
            for (int i = 0; i < old.size(); i++) {
                lost.addAll(lost(old.get(i), now.get(i), path + "/" + i));
            }
        } else if ((old.isNumber() && now.isNumber())
                ? old.decimalValue().compareTo(now.decimalValue()) != 0
                : !old.equals(now)) {
            lost.add(path + " was " + Texts.clip(old.toString(), 100) + ", and is " + Texts.clip(now.toString(), 100));
        }
        return lost;
    }
}
