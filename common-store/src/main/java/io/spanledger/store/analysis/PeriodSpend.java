package io.spanledger.store.analysis;

import io.spanledger.model.change.CostEffects;
import io.spanledger.model.change.ModelSpend;
import io.spanledger.model.change.ModelSpend.Line;
import io.spanledger.model.money.Money;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.SpendStatistics;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.Totals;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The spend of one period, model by model. */
public final class PeriodSpend {
    private static final List<Statistic> STATISTICS = List.of(
            Statistic.CALLS,
            Statistic.COST,
            Statistic.UNPRICED,
            Statistic.ESTIMATED,
            Statistic.INPUT_TOKENS,
            Statistic.OUTPUT_TOKENS,
            Statistic.INPUT_COST,
            Statistic.OUTPUT_COST,
            SpendStatistics.UNCHARGED_CALLS,
            SpendStatistics.UNCHARGED_INPUT_TOKENS,
            SpendStatistics.UNCHARGED_OUTPUT_TOKENS,
            SpendStatistics.RATED_CACHE_READ_TOKENS,
            SpendStatistics.RATED_CACHE_WRITE_TOKENS,
            SpendStatistics.CACHE_READ_COST,
            SpendStatistics.CACHE_WRITE_COST,
            SpendStatistics.INPUT_FEE_COST,
            SpendStatistics.OUTPUT_FEE_COST,
            SpendStatistics.FEE_QUANTITY);

    private final Map<Model, AggregateRow> models = new HashMap<>();

    private record Model(
            @Nullable String provider, @Nullable String name) {}

    /** The totals must show costs. */
    public PeriodSpend(Totals totals, CallFilter calls) {
        totals.groups(AggregateQuery.of(calls, STATISTICS).by(List.of(Dimension.PROVIDER, Dimension.MODEL)))
                .forEach(row -> models.put(new Model(row.key(Dimension.PROVIDER), row.key(Dimension.MODEL)), row));
    }

    public BigDecimal cost() {
        return Money.plain(models.values().stream()
                .map(row -> row.total(Statistic.COST))
                .reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    /** Takes a statistic that counts calls. */
    public long count(Statistic statistic) {
        return models.values().stream().mapToLong(row -> row.count(statistic)).sum();
    }

    public CostEffects effectsSince(PeriodSpend earlier) {
        return CostEffects.between(earlier.comparedWith(this), comparedWith(earlier));
    }

    /**
     * Calls that added nothing to the cost are left out. But if a model had a price in only one of the periods, its unpriced
     * calls count as free, since it is the price that changed.
     */
    private Map<Model, ModelSpend> comparedWith(PeriodSpend other) {
        Map<Model, ModelSpend> spend = new HashMap<>();
        models.forEach((model, row) -> {
            AggregateRow otherRow = other.models.get(model);
            if (chargedCalls(row) > 0) {
                spend.put(model, charged(row));
            } else if (row.count(Statistic.UNPRICED) > 0
                    && row.count(Statistic.INPUT_TOKENS) + row.count(Statistic.OUTPUT_TOKENS) > 0
                    && otherRow != null
                    && chargedCalls(otherRow) > 0) {
                spend.put(model, free(row, charged(otherRow)));
            }
        });
        return spend;
    }

    private static long chargedCalls(AggregateRow row) {
        return row.count(Statistic.CALLS) - row.count(SpendStatistics.UNCHARGED_CALLS);
    }

    private static ModelSpend charged(AggregateRow row) {
        Line read = new Line(
                row.total(SpendStatistics.RATED_CACHE_READ_TOKENS), row.total(SpendStatistics.CACHE_READ_COST));
        Line written = new Line(
                row.total(SpendStatistics.RATED_CACHE_WRITE_TOKENS), row.total(SpendStatistics.CACHE_WRITE_COST));
        Line input = tokens(
                less(row, Statistic.INPUT_TOKENS, SpendStatistics.UNCHARGED_INPUT_TOKENS)
                        .subtract(read.quantity())
                        .subtract(written.quantity()),
                less(row, Statistic.INPUT_COST, SpendStatistics.INPUT_FEE_COST)
                        .subtract(read.cost())
                        .subtract(written.cost()));
        Line output = tokens(
                less(row, Statistic.OUTPUT_TOKENS, SpendStatistics.UNCHARGED_OUTPUT_TOKENS),
                less(row, Statistic.OUTPUT_COST, SpendStatistics.OUTPUT_FEE_COST));
        BigDecimal fees = row.total(Statistic.COST)
                .subtract(input.cost().add(read.cost()).add(written.cost()).add(output.cost()));
        BigDecimal feeQuantity = row.total(SpendStatistics.FEE_QUANTITY);
        // A cost that release 0.1.0 stored without tokens has no line item, and is one for each call.
        if (feeQuantity.signum() == 0 && fees.signum() != 0) {
            feeQuantity = BigDecimal.valueOf(chargedCalls(row));
        }
        return new ModelSpend(chargedCalls(row), input, read, written, output, new Line(feeQuantity, fees));
    }

    /** Unpriced calls have no line items, so their caching and fees are taken to be like those of the priced ones. */
    private static ModelSpend free(AggregateRow row, ModelSpend priced) {
        return priced.withoutCost(
                row.count(Statistic.UNPRICED), row.total(Statistic.INPUT_TOKENS), row.total(Statistic.OUTPUT_TOKENS));
    }

    private static Line tokens(BigDecimal quantity, BigDecimal cost) {
        return quantity.signum() > 0 ? new Line(quantity, cost) : Line.NONE;
    }

    private static BigDecimal less(AggregateRow row, Statistic whole, Statistic part) {
        return row.total(whole).subtract(row.total(part));
    }
}
