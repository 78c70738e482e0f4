package io.spanledger.model.savings;

import io.spanledger.model.pricing.BillableCall;
import io.spanledger.model.pricing.Doubt;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A call as the ledger has it.
 *
 * @param project its project's key
 * @param traceId null if its trace was deleted, as is the span's id
 * @param responded when its response began, or else when it ended
 * @param sentCost whether its cost is one that the application sent, which {@code billable} leaves out
 */
public record LedgerCall(
        int project,
        @Nullable UUID traceId,
        @Nullable Long spanId,
        BillableCall billable,
        Instant responded,
        BigDecimal cost,
        boolean unpriced,
        boolean sentCost,
        @Nullable Doubt doubt) {}
