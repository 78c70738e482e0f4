package io.spanledger.retention.alert;

import static java.util.Objects.requireNonNull;

import io.spanledger.store.alert.Budget;
import io.spanledger.store.alert.BudgetSpend;
import io.spanledger.store.alert.BudgetSpend.BudgetInPeriod;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.alert.RuleValues;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One check of all of a project's budgets, which share their reads. Its checks run one after another. */
final class BudgetRound {
    private static final int MAX_HOLDERS = 100_000;

    /** A period is still checked for this long after its end, because its last calls arrive late. */
    private static final Duration LATE_CALL_WINDOW = Duration.ofMinutes(10);

    private final Database database;
    private final RuleStore<Budget> store;
    private final Instant now;
    private final List<UUID> ids = new ArrayList<>();
    private final Map<UUID, Optional<RuleStore.Stored<Budget>>> budgets = new LinkedHashMap<>();
    private @Nullable BudgetSpend totals;
    private @Nullable BudgetSpend rankings;

    BudgetRound(Database database, RuleStore<Budget> store, Instant now) {
        this.database = database;
        this.store = store;
        this.now = now;
    }

    void add(UUID budget) {
        ids.add(budget);
    }

    /** Empty if it has been deleted. */
    Optional<RuleStore.Stored<Budget>> find(UUID id) {
        return budgets.computeIfAbsent(id, store::find);
    }

    /** The current one, and for a while the one before. */
    List<BudgetInPeriod> periods(RuleStore.Stored<Budget> budget) {
        return Stream.of(now.minus(LATE_CALL_WINDOW), now)
                .map(time -> BudgetInPeriod.at(time, budget))
                .distinct()
                .filter(one -> one.period().to().isAfter(budget.createdAt()))
                .toList();
    }

    /** What each holder that has reached a threshold has spent, or else the one total under an empty name. */
    Map<String, BigDecimal> spent(BudgetInPeriod budget) {
        if (totals == null || rankings == null) {
            Map<Boolean, List<BudgetInPeriod>> divided = ids.stream()
                    .flatMap(this::periodsIfReadable)
                    .collect(Collectors.partitioningBy(one -> one.rule().terms().per() != null));
            totals = spend(requireNonNull(divided.get(false)));
            rankings = spend(requireNonNull(divided.get(true)));
        }
        try (ReadTransaction transaction = database.read()) {
            RuleValues values = new RuleValues(transaction);
            return budget.rule().terms().per() != null
                    ? rankings.ranking(values, budget).top()
                    : Map.of("", totals.total(values, budget).cost());
        }
    }

    private static BudgetSpend spend(List<BudgetInPeriod> budgets) {
        return new BudgetSpend(
                budgets, terms -> Collections.min(terms.thresholds()).multiply(terms.amount()), MAX_HOLDERS);
    }

    /** The check of a budget that cannot be parsed reports that, and the others go on. */
    private Stream<BudgetInPeriod> periodsIfReadable(UUID id) {
        try {
            return find(id).map(this::periods).orElse(List.of()).stream();
        } catch (RuntimeException reportedByItsOwnCheck) {
            return Stream.empty();
        }
    }
}
