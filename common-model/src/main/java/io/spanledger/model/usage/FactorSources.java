package io.spanledger.model.usage;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Attributes;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where telemetry states the quantity of a {@link Unit} or the value of a {@link Modifier}, best first.
 *
 * @param inReply paths in the provider's reply
 * @param inUsage paths in the reply's usage object
 * @param outputItems the types of those items of the reply's {@code output} that each use one of the unit
 * @param requestAttributes these say what was asked for, and are used only if nothing says what was served
 */
public record FactorSources(
        List<AttributePath> attributes,
        List<JsonPointer> inReply,
        List<JsonPointer> inUsage,
        Set<String> outputItems,
        List<AttributePath> requestAttributes) {
    static final FactorSources NONE = new FactorSources(List.of(), List.of(), List.of(), Set.of(), List.of());

    /** An attribute, or with a path a member of the JSON in it. It is written as {@code key} or {@code key#/path}. */
    public record AttributePath(String key, @Nullable JsonPointer path) {
        static AttributePath parse(String text) {
            int hash = text.indexOf('#');
            return hash < 0
                    ? new AttributePath(text, null)
                    : new AttributePath(text.substring(0, hash), JsonPointer.compile(text.substring(hash + 1)));
        }

        private @Nullable String read(Attributes sent) {
            if (path == null) {
                return sent.text(key);
            }
            return sent.mentions(key, path.last().getMatchingProperty())
                    ? scalar(sent.json(key).at(path))
                    : null;
        }
    }

    public @Nullable String served(Attributes sent) {
        return first(attributes, sent);
    }

    public @Nullable String requested(Attributes sent) {
        return first(requestAttributes, sent);
    }

    public @Nullable String replied(JsonNode reply, JsonNode usage) {
        String stated = first(inUsage, usage);
        stated = stated != null ? stated : first(inReply, reply);
        if (stated != null || outputItems.isEmpty()) {
            return stated;
        }
        long items = reply.path("output")
                .valueStream()
                .filter(item -> outputItems.contains(item.path("type").asText()))
                // OpenAI charges for a search, and not for the pages that the same tool opens and reads.
                .filter(item -> !item.path("action").path("type").asText().endsWith("_page"))
                .count();
        return items == 0 ? null : Long.toString(items);
    }

    private static @Nullable String first(List<AttributePath> places, Attributes sent) {
        for (AttributePath place : places) {
            String value = place.read(sent);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    private static @Nullable String first(List<JsonPointer> paths, JsonNode object) {
        for (JsonPointer path : paths) {
            String value = scalar(object.at(path));
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    private static @Nullable String scalar(JsonNode value) {
        return value.isTextual() || value.isNumber() ? value.asText() : null;
    }
}
