package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.text.Json;
import java.util.List;
import java.util.regex.Pattern;

/** Picks the settings out of what SDKs file as a call's parameters, which is often the whole request. */
final class ModelParameters {
    private static final int MAX_LENGTH = 1024;

    /** Content has its own permissions, and a secret must not be shown at all. */
    private static final Pattern NO_SETTING = Pattern.compile(
            "(messages|contents|prompts?|input|output|prediction|system|system_?prompt|(system_?)?instructions?"
                    + "|tools|functions|model|model_?(name|id)|id|usage|user|metadata)"
                    + "|.*(api_?key|secret|password|authorization|headers|http_?options).*",
            Pattern.CASE_INSENSITIVE);

    private ModelParameters() {}

    /** The first object to state a setting wins. */
    static ObjectNode merge(List<JsonNode> objects) {
        ObjectNode settings = Json.object();
        for (JsonNode object : objects) {
            object.forEachEntry((name, value) -> {
                if (!NO_SETTING.matcher(name).matches() && isSetting(value)) {
                    settings.putIfAbsent(name, value);
                }
            });
        }
        return settings;
    }

    private static boolean isSetting(JsonNode value) {
        boolean unset = value.isContainerNode()
                ? value.isEmpty()
                : value.isNull() || value.asText().isEmpty();
        return !unset && value.toString().length() <= MAX_LENGTH && hasSaneNumbers(value);
    }

    private static boolean hasSaneNumbers(JsonNode value) {
        return value.isNumber()
                ? Attributes.numberOf(value) != null
                : value.valueStream().allMatch(ModelParameters::hasSaneNumbers);
    }
}
