package io.spanledger.store.alert;

import static java.util.Objects.requireNonNull;

import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.ScopedSpend;
import io.spanledger.store.totals.TimeWindow;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What some budgets have spent. Those of one project are read together, when the first of them is
 * asked for. It includes costs, so a caller must be allowed to see those.
 */
public final class BudgetSpend {
    private final List<BudgetInPeriod> budgets;
    private final Function<Budget, BigDecimal> minimum;
    private final int limit;
    private final Map<BudgetInPeriod, ScopedSpend.Total> totals = new HashMap<>();
    private final Map<BudgetInPeriod, ScopedSpend.Ranking> rankings = new HashMap<>();
    private final Set<BudgetInPeriod> alone = new HashSet<>();

    public record BudgetInPeriod(Rule<Budget> rule, TimeWindow period) {
        public static BudgetInPeriod at(Instant time, RuleStore.Stored<Budget> stored) {
            Budget terms = stored.rule().terms();
            return new BudgetInPeriod(stored.rule(), terms.period().around(time, terms.zone(stored.projectZone())));
        }

        private boolean hasProjectOf(BudgetInPeriod other) {
            return Objects.equals(rule.projectId(), other.rule.projectId());
        }

        private ScopedSpend.Scope scope() {
            return new ScopedSpend.Scope(period, Dimension.filter(rule.scope()));
        }
    }

    /**
     * Reads nothing yet.
     *
     * @param budgets those that are likely to be asked for
     * @param minimum what a holder must have spent to be in a ranking
     * @param limit the most holders in a ranking
     */
    public BudgetSpend(List<BudgetInPeriod> budgets, Function<Budget, BigDecimal> minimum, int limit) {
        this.budgets = budgets;
        this.minimum = minimum;
        this.limit = limit;
    }

    public ScopedSpend.Total total(RuleValues values, BudgetInPeriod budget) {
        return read(
                totals,
                budget,
                any -> true,
                batch -> values.spend(budget.rule())
                        .totals(batch.stream().map(BudgetInPeriod::scope).toList()));
    }

    /** For a budget that is divided by a dimension. */
    public ScopedSpend.Ranking ranking(RuleValues values, BudgetInPeriod budget) {
        Dimension per = requireNonNull(budget.rule().terms().per());
        return read(
                rankings,
                budget,
                other -> per.equals(other.per()),
                batch -> values.spend(budget.rule())
                        .rankings(per, batch.stream().map(this::request).toList(), limit));
    }

    private ScopedSpend.RankingRequest request(BudgetInPeriod budget) {
        Budget terms = budget.rule().terms();
        return new ScopedSpend.RankingRequest(budget.scope(), minimum.apply(terms), terms.amount());
    }

    private <R> R read(
            Map<BudgetInPeriod, R> known,
            BudgetInPeriod budget,
            Predicate<Budget> alike,
            Function<List<BudgetInPeriod>, List<R>> reader) {
        if (!known.containsKey(budget)) {
            List<BudgetInPeriod> batch = Stream.concat(Stream.of(budget), budgets.stream())
                    .filter(other -> other.hasProjectOf(budget)
                            && alike.test(other.rule().terms()))
                    .filter(other -> !known.containsKey(other) && (other.equals(budget) || !alone.contains(other)))
                    .distinct()
                    .toList();
            // If the statement fails, the others are read one by one, so that one budget cannot stop them all.
            alone.addAll(batch);
            List<R> results = reader.apply(batch);
            batch.forEach(alone::remove);
            for (int i = 0; i < batch.size(); i++) {
                known.put(batch.get(i), results.get(i));
            }
        }
        return requireNonNull(known.get(budget));
    }
}
