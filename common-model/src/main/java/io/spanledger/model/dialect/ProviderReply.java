package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.ProviderUsage;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a provider's reply says of its call. Many SDKs copy the reply into an attribute whole, and lift only some of its
 * counts out of it.
 *
 * @param body the reply as the provider sent it, as far as the SDK kept it
 * @param usageObject the member of the reply that has the counts
 * @param cacheHit whether LangChain answered from its own cache, with a copy of an earlier reply
 */
record ProviderReply(
        Usage usage,
        @Nullable String model,
        @Nullable String id,
        JsonNode body,
        JsonNode usageObject,
        boolean cacheHit) {
    private static final int MAX_DEPTH = 10;

    /** The members by which SDKs wrap a reply. Of a list only the last item is new: the others are history. */
    private static final List<String> WRAPPERS =
            List.of("value", "kwargs", "generations", "message", "messages", "outputs", "output", "raw", "response");

    /** Without one of these, an object with a member "usage" is just something that the model wrote. */
    private static final List<String> ENVELOPE = List.of("model", "choices", "stopReason", "stop_reason", "message");

    private static final List<TokenType> COMMON = List.of(
            TokenType.INPUT, TokenType.CACHE_READ, TokenType.CACHE_WRITE, TokenType.OUTPUT, TokenType.REASONING);

    /** The reply that the attribute holds, if it holds one. A string is parsed only if it may. */
    static @Nullable ProviderReply in(Attributes sent, String key) {
        boolean isText = sent.text(key) != null;
        return !isText || sent.mentions(key, "usage") || sent.mentions(key, "billed_units")
                ? in(sent.jsonOrPython(key))
                : null;
    }

    static @Nullable ProviderReply in(JsonNode value) {
        return find(value, 0);
    }

    /** A reply of which only the usage object is left. */
    static @Nullable ProviderReply ofUsage(JsonNode usage) {
        Usage counts = ProviderUsage.read(usage);
        return counts.isEmpty() ? null : new ProviderReply(counts, null, null, MissingNode.getInstance(), usage, false);
    }

    /** Whether it can be the reply of a call with these counts. SDKs leave a compaction out of theirs. */
    boolean resembles(Usage stated) {
        return stated.resembles(usage) || stated.resembles(usage.minus(ProviderUsage.compaction(usageObject)));
    }

    /** The reply's counts, raised to the SDK's where those are higher: a streamed reply may be copied too early. */
    Usage completedBy(Usage stated) {
        Usage complete = usage;
        for (TokenType tokenType : COMMON) {
            if (stated.get(tokenType) > complete.get(tokenType)) {
                complete = complete.with(tokenType, stated.get(tokenType));
            }
        }
        return complete;
    }

    private static @Nullable ProviderReply find(JsonNode node, int depth) {
        if (depth > MAX_DEPTH) {
            return null;
        }
        if (node.isArray()) {
            return find(node.path(node.size() - 1), depth + 1);
        }
        if (!node.isObject()) {
            return null;
        }
        ProviderReply reply = read(node);
        for (int i = 0; reply == null && i < WRAPPERS.size(); i++) {
            JsonNode inner = node.path(WRAPPERS.get(i));
            boolean encoded = inner.isTextual() && inner.asText().startsWith("{");
            reply = find(encoded ? Json.parseOrMissing(inner.asText()) : inner, depth + 1);
        }
        return reply;
    }

    private static @Nullable ProviderReply read(JsonNode reply) {
        // A LangChain message has its own summary, and beside it what the provider said.
        JsonNode original = reply.has("response_metadata") ? reply.path("response_metadata") : reply;
        boolean isReply = reply.has("response_metadata") || ENVELOPE.stream().anyMatch(reply::has);
        JsonNode raw = isReply ? member(original, "usage", "token_usage") : MissingNode.getInstance();
        if (reply.path("meta").has("billed_units")) {
            raw = reply.path("meta");
        }
        JsonNode summary = member(reply, "usageMetadata", "usage_metadata");
        Usage summarized = ProviderUsage.read(summary);
        Usage usage = ProviderUsage.read(raw).max(summarized);
        // In JavaScript, LangChain sets its summary of a cached reply to zero, and leaves the provider's counts.
        boolean zeroed =
                summary.path("total_tokens").isNumber() && summarized.isEmpty() && !original.has("token_usage");
        if (zeroed && usage.isEmpty()) {
            usage = ProviderUsage.read(original.path("tokenUsage"));
        }
        if (usage.isEmpty()) {
            return null;
        }
        JsonNode model = member(original, "model_name", "model", "modelVersion", "model_version");
        JsonNode id = member(original, "id", "responseId", "response_id");
        JsonNode cost = summary.path("total_cost");
        return new ProviderReply(
                usage,
                model.textValue(),
                (id.isTextual() ? id : reply.path("id")).textValue(),
                original,
                raw.isObject() ? raw : summary,
                zeroed || (cost.isNumber() && cost.decimalValue().signum() == 0));
    }

    private static JsonNode member(JsonNode object, String... names) {
        for (String name : names) {
            if (object.hasNonNull(name)) {
                return object.path(name);
            }
        }
        return MissingNode.getInstance();
    }
}
