package io.spanledger.model.usage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Anthropic reports the tokens of a refused request whether or not it bills them, and may then ask a fallback model. */
public final class AnthropicRefusals {
    /** A refusal before any output is billed only in these categories. */
    private static final Set<String> BILLED = Set.of("bio", "frontier_llm", "reasoning_extraction");

    private static final Pattern MODEL = Pattern.compile("claude-([a-z]+(?:-\\d\\d?(?!\\d))+)");

    private AnthropicRefusals() {}

    public static boolean isBilled(String category) {
        return BILLED.contains(category);
    }

    /** Whether the reply is a refusal that costs nothing. */
    public static boolean isFree(JsonNode reply, Usage usage) {
        return reply.path("stop_reason").asText().equals("refusal")
                && usage.get(TokenType.OUTPUT) == 0
                && reply.path("stop_details").isObject()
                && !isBilled(reply.path("stop_details").path("category").asText());
    }

    /** Whether the names are those of two Claude models, and not an alias, a dated name or a cloud's id of one. */
    public static boolean areOtherModels(String one, String other) {
        if (one.equals(other)) {
            return false;
        }
        String first = version(one);
        String second = version(other);
        return first != null && second != null && !first.equals(second);
    }

    /** The model that answered in the place of one that declined, if any did. */
    static @Nullable String fallbackModel(JsonNode usage) {
        for (JsonNode iteration : usage.path("iterations")) {
            if (iteration.path("type").asText().equals("fallback_message")) {
                return iteration.path("model").textValue();
            }
        }
        return null;
    }

    /** Takes an iteration of the model that declined. The reply has a block with the category of each refusal. */
    static boolean isAttemptBilled(JsonNode iteration, JsonNode reply) {
        String model = iteration.path("model").asText();
        return iteration.path("output_tokens").asLong() > 0
                || reply.path("content")
                        .valueStream()
                        .filter(block -> block.path("type").asText().equals("fallback"))
                        .filter(block ->
                                !areOtherModels(model, block.at("/from/model").asText()))
                        .anyMatch(
                                block -> isBilled(block.at("/trigger/category").asText()));
    }

    private static @Nullable String version(String model) {
        Matcher name = MODEL.matcher(model);
        if (!name.find()) {
            return null;
        }
        String version = name.group(1);
        return version.endsWith("-0") ? version.substring(0, version.length() - "-0".length()) : version;
    }
}
