package io.spanledger.model.savings;

import io.spanledger.model.pricing.BillableCall;
import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.span.Label;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What the search for savings keeps of a call. Many are in memory at once. They are compared by identity. */
public final class ExaminedCall {
    final Endpoint endpoint;
    final @Nullable UUID traceId;
    final @Nullable Long spanId;
    final Instant start;
    final Instant responded;
    final BigDecimal cost;
    final long input;
    final long cacheRead;
    final long cacheWrite;
    final boolean writesForAnHour;
    final boolean failed;
    final boolean inFailedTrace;
    final boolean reportsCache;

    /** Its cost is as if nothing was cached, and may be far too high. */
    final boolean lacksCacheCounts;

    final CacheRates rates;
    final PromptFingerprint prompt;

    /** Only calls of one project to one model are taken to share a cache. */
    public record Endpoint(
            int project,
            @Nullable String provider,
            @Nullable String model) {}

    /** Takes whether its span shows that the sender reports caching, as a count of 0 does. */
    public ExaminedCall(
            LedgerCall call, boolean inFailedTrace, boolean spanReportsCache, PromptFingerprint prompt, Pricer pricer) {
        BillableCall billable = call.billable();
        endpoint = new Endpoint(
                call.project(),
                billable.labels().get(Label.PROVIDER),
                billable.labels().model());
        traceId = call.traceId();
        spanId = call.spanId();
        start = billable.start();
        responded = call.responded();
        cost = call.cost();
        input = billable.usage().get(TokenType.INPUT);
        cacheRead = billable.usage().get(TokenType.CACHE_READ);
        cacheWrite = billable.usage().get(TokenType.CACHE_WRITE);
        writesForAnHour = billable.usage().get(TokenType.CACHE_WRITE_1H) > 0;
        failed = billable.failed();
        this.inFailedTrace = inFailedTrace;
        lacksCacheCounts = call.doubt() == Doubt.NO_CACHE_COUNTS;
        reportsCache = !lacksCacheCounts && (spanReportsCache || cacheRead + cacheWrite > 0);
        rates = CacheRates.of(call, pricer);
        this.prompt = prompt;
    }

    public Instant start() {
        return start;
    }

    public boolean writesCache() {
        return cacheWrite > 0;
    }

    public boolean reportsCache() {
        return reportsCache;
    }

    public boolean hasContents() {
        return prompt.pieces() > 0;
    }

    long prefixTokens(int pieces) {
        return prompt.tokens(pieces, input);
    }
}
