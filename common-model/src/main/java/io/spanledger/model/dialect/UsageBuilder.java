package io.spanledger.model.dialect;

import io.spanledger.model.otlp.Attributes;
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
    private Usage whole = Usage.NONE;
    private @Nullable ProviderReply reply;
    private @Nullable String forwardedReplyKey;
    private boolean unconverted;
    private boolean mayOmitCache;
    private boolean reportsCache;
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

    /** Tokens that are billed beside the stated counts, and are not in them. */
    void compaction(Usage usage) {
        compaction = usage;
    }

    Usage compaction() {
        return compaction;
    }

    /** Whether nothing says how much of the input was cached. Takes the counts that were settled on. */
    boolean lacksCacheCounts(Usage settled) {
        return mayOmitCache
                && !reportsCache
                && reply == null
                && !counts.statesCache()
                && settled.get(TokenType.CACHE_READ) + settled.get(TokenType.CACHE_WRITE) == 0;
    }

    /** Usage that was sent as one object. It replaces the single counts. */
    void whole(Usage usage) {
        if (whole.isEmpty()) {
            whole = usage;
        }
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
        }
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
        // Gemini's total has the thoughts in it, also where an SDK passes on no count of them.
        return whole.isEmpty()
                ? counts.restIsReasoning(model != null && model.contains("gemini"))
                        .toUsage()
                : whole;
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
