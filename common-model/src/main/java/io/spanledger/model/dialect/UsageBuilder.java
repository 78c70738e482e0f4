package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.usage.ProviderUsage;
import io.spanledger.model.usage.ReportedUsage;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import io.spanledger.model.usage.UsageKeys;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects what the dialects of a span say about its tokens, and settles on one {@link Usage}. */
final class UsageBuilder {
    private final Attributes sent;
    private final ReportedUsage counts = new ReportedUsage();
    private final List<String> outputKeys = new ArrayList<>();
    private final List<String> messageKeys = new ArrayList<>();
    private Usage whole = Usage.NONE;
    private @Nullable ProviderReply reply;
    private @Nullable String forwardedReplyKey;
    private boolean unconverted;
    private boolean mayOmitCache;
    private boolean reportsCache;
    private boolean mayOmitThoughts;
    private boolean cacheOnlyInTotal;
    private Usage compaction = Usage.NONE;

    UsageBuilder(Attributes sent) {
        this.sent = sent;
    }

    /** The counts that are in attributes of their own. Dialects add to them, and say what they include. */
    ReportedUsage counts() {
        return counts;
    }

    void read(UsageKeys keys) {
        keys.read(sent::number, counts);
    }

    /** Says that the SDK passes each provider's counts on as they came, so that they mean what the provider means. */
    void unconverted() {
        unconverted = true;
    }

    /** Says that the SDK does not always export cache counts, so that a span without any leaves the cost in doubt. */
    void mayOmitCache() {
        mayOmitCache = true;
    }

    /** Says that the SDK exports cache counts whenever they are not 0. It outranks {@link #mayOmitCache}. */
    void reportsCache() {
        reportsCache = true;
    }

    /** Says that the SDK passes on Gemini's output without its thoughts, and may not state those. */
    void mayOmitThoughts() {
        mayOmitThoughts = true;
    }

    /** Whether the model thinks, and nothing says how much. Takes the counts that were settled on. */
    boolean lacksThoughts(Usage settled, @Nullable String model) {
        return mayOmitThoughts
                && reply == null
                && counts.total() == 0
                && settled.get(TokenType.REASONING) == 0
                && model != null
                && model.contains("gemini")
                && !model.contains("gemini-1")
                && !model.contains("gemini-2.0");
    }

    /** Tokens that are billed beside the stated counts, and are not in them. */
    void compaction(Usage usage) {
        compaction = usage;
    }

    Usage compaction() {
        return compaction;
    }

    /** Whether nothing says how much of the input was cached. Takes the counts that were settled on. */
    boolean lacksCacheCounts(Usage settled) {
        return (cacheOnlyInTotal || (mayOmitCache && !reportsCache))
                && reply == null
                && !counts.statesCache()
                && settled.get(TokenType.CACHE_READ) + settled.get(TokenType.CACHE_WRITE) == 0;
    }

    /** Whether a cached token would have shown. Unlike the price, this does not take a missing count for 0. */
    boolean showsCaching() {
        return (reportsCache && !cacheOnlyInTotal) || reply != null || counts.statesCache();
    }

    /** Usage that was sent as one object. It replaces the single counts. */
    void whole(Usage usage) {
        if (whole.isEmpty()) {
            whole = usage;
        }
    }

    /** The same for an object in the names of a provider or of LangChain. */
    void whole(JsonNode usageObject) {
        whole(ProviderUsage.read(usageObject));
        counts.total(Attributes.numberOf(usageObject.path("total_tokens")));
    }

    /** The reply that a model call is known to have got. */
    void reply(@Nullable ProviderReply known) {
        if (reply == null) {
            reply = known;
        }
    }

    /** An attribute that, on a model call, holds either the provider's reply or just what the model wrote. */
    void replyMayBeIn(String key) {
        if (sent.has(key)) {
            outputKeys.add(key);
            messageKeys.add(key);
        }
    }

    /** An attribute that holds what the model wrote, and never the provider's counts. */
    void outputIsIn(String key) {
        if (sent.has(key)) {
            messageKeys.add(key);
        }
    }

    ServerTools serverTools(String model) {
        return ServerTools.inOutput(sent, messageKeys, model);
    }

    /** An attribute in which a step of a chain may forward a reply: see {@link ForwardedReplies}. */
    void forwardedReplyMayBeIn(String key) {
        forwardedReplyKey = key;
    }

    /** The usage that the SDK states. */
    Usage stated(@Nullable String provider, @Nullable String model) {
        if (unconverted) {
            counts.inputExcludesCache("anthropic".equals(provider) || "bedrock".equals(provider))
                    .outputExcludesReasoning("google".equals(provider));
        }
        // The totals of Gemini and Grok have the reasoning in them, also where an SDK passes on no count of it.
        boolean reasonsApart = model != null && (model.contains("gemini") || model.contains("grok"));
        Usage usage = whole.isEmpty() ? counts.restIsReasoning(reasonsApart).toUsage() : whole;
        long rest = counts.total() - usage.total();
        if (rest <= 0 || usage.isEmpty()) {
            return usage;
        }
        if (reasonsApart && usage.get(TokenType.REASONING) == 0) {
            return usage.plus(Usage.NONE.with(TokenType.REASONING, rest));
        }
        // Bedrock's total has the cache in it, but does not tell reads from writes.
        cacheOnlyInTotal = "bedrock".equals(provider) && !usage.hasParts();
        return cacheOnlyInTotal ? usage.plus(Usage.of(rest, 0)) : usage;
    }

    /** The reply to a model call. One found in its output is believed unless the stated counts contradict it. */
    @Nullable
    ProviderReply findReply(Usage stated) {
        for (int i = 0; reply == null && i < outputKeys.size(); i++) {
            ProviderReply found = ProviderReply.in(sent, outputKeys.get(i));
            if (found != null && (stated.isEmpty() || found.resembles(stated))) {
                reply = found;
            }
        }
        return reply;
    }

    @Nullable
    ProviderReply findForwardedReply() {
        return forwardedReplyKey == null ? null : ProviderReply.in(sent, forwardedReplyKey);
    }
}
