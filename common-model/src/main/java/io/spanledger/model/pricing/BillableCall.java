package io.spanledger.model.pricing;

import io.spanledger.model.money.SentCost;
import io.spanledger.model.span.Labels;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.Usage;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** All that the cost of a call depends on. The ledger keeps it, so that a call can be priced again without its spans. */
public record BillableCall(
        Labels labels,
        Instant start,
        boolean failed,
        Usage usage,
        @Nullable SentCost sentCost,
        PriceFactors factors) {
    /** A call that succeeded, and has nothing but tokens. */
    public BillableCall(Labels labels, Instant start, Usage usage, @Nullable SentCost sentCost) {
        this(labels, start, false, usage, sentCost, PriceFactors.NONE);
    }

    /** A request that was refused costs nothing, whatever the price of its model is. */
    boolean usedNothing() {
        return failed
                && usage.isEmpty()
                && factors.quantities().isEmpty()
                && factors.steps().isEmpty();
    }
}
