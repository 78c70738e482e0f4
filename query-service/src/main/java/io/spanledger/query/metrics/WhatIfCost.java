package io.spanledger.query.metrics;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.money.Money;
import io.spanledger.model.pricing.Cost;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.savings.LedgerCall;
import io.spanledger.model.savings.OtherModelCost;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.store.analysis.LedgerScan;
import io.spanledger.store.totals.Statistic;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What some calls cost, and what the same tokens would cost on another model. */
public record WhatIfCost(
        String asModel,

        @Schema(description = "The calls that are in the two costs.")
        long requestCount,

        BigDecimal cost,
        BigDecimal asCost,

        @Schema(description = "The other model's cost less the real one. A saving is negative.")
        BigDecimal difference,

        @Nullable BigDecimal percentage,

        @Schema(description = "Calls whose real cost is unknown. They add only to as_cost.")
        long unpricedCalls,

        @Schema(
                description =
                        "Calls for which either cost is an estimate, as when the other model has no rate for their tier.")
        long estimatedCalls,

        @Schema(
                description =
                        "Calls that the other model cannot price, such as those without token counts. They are in neither cost.")
        long skippedCalls,

        @Schema(
                description =
                        "Calls whose stored cost is not what today's prices and discounts give. Re-price them for a fair comparison.")
        long outdatedCalls,

        ScanCoverage coverage) {
    static WhatIfCost read(
            SelectedCalls selected,
            Map<Integer, Pricer> pricers,
            String model,
            @Nullable String provider,
            ScanBudget budget) {
        OtherModelCost other = new OtherModelCost(model, provider, Instant.now());
        if (pricers.values().stream().noneMatch(other::hasPrice)) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "No price is known for the model " + ApiError.quote(model),
                    "GET /api/v1/prices lists the models. One that several providers serve needs as_provider",
                    "as_model");
        }
        Sums sums = new Sums();
        new LedgerScan(selected.transaction(), selected.rights(), selected.calls()).forEachPage(page -> {
            page.stream()
                    .takeWhile(call -> budget.take(0))
                    .forEach(call -> sums.add(call, other, requireNonNull(pricers.get(call.project()))));
            return !budget.isUsedUp();
        });
        BigDecimal difference = Money.plain(sums.asCost.subtract(sums.cost));
        return new WhatIfCost(
                model,
                sums.calls,
                Money.plain(sums.cost),
                Money.plain(sums.asCost),
                difference,
                Ratios.percent(difference, sums.cost),
                sums.unpriced,
                sums.estimated,
                sums.skipped,
                sums.outdated,
                ScanCoverage.of(
                        sums.calls + sums.skipped,
                        selected.total(List.of(Statistic.CALLS)).count(Statistic.CALLS),
                        sums.oldest));
    }

    private static final class Sums {
        private long calls;
        private long unpriced;
        private long estimated;
        private long skipped;
        private long outdated;
        private BigDecimal cost = BigDecimal.ZERO;
        private BigDecimal asCost = BigDecimal.ZERO;
        private @Nullable Instant oldest;

        void add(LedgerCall call, OtherModelCost otherModel, Pricer pricer) {
            Cost other = otherModel.of(call.billable(), pricer);
            oldest = call.billable().start();
            if (other.isUnpriced()) {
                skipped++;
                return;
            }
            calls++;
            outdated += call.sentCost()
                            || pricer.cost(call.billable()).amounts().total().compareTo(call.cost()) == 0
                    ? 0
                    : 1;
            unpriced += call.unpriced() ? 1 : 0;
            estimated += other.isEstimated() || (!call.unpriced() && call.doubt() != null) ? 1 : 0;
            cost = cost.add(call.cost());
            asCost = asCost.add(other.amounts().total());
        }
    }
}
