package io.spanledger.query.alert;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.model.money.Money;
import io.spanledger.store.alert.Budget;
import io.spanledger.store.alert.Rule;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.alert.RuleValues;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A budget, with what has been spent of it in the current period. */
@Schema(name = "Budget")
public record BudgetView(
        @JsonUnwrapped RuleView rule,
        BigDecimal amount,
        BudgetDefinition.BudgetPeriod period,
        BudgetDefinition.@Nullable BudgetHolder per,
        List<BigDecimal> thresholds,
        Instant periodStart,
        Instant periodEnd,
        BigDecimal spent,

        @Schema(description = "What the period will cost at the pace so far.")
        BigDecimal projected,

        long unpricedCalls,
        long estimatedCalls,

        @Schema(description = "The 50 users who spent the most, if each user has the amount.")
        @JsonInclude(NON_NULL)
        @Nullable
        List<UserSpend> users) {
    private static final int USERS_SHOWN = 50;

    public record UserSpend(String user, BigDecimal spent, BigDecimal projected) {}

    static BudgetView of(RuleView view, RuleStore.Stored<Budget> stored, RuleValues values, Instant now) {
        Rule<Budget> rule = stored.rule();
        BudgetDefinition budget = BudgetDefinition.of(rule);
        TimeWindow period = rule.terms().period().around(now);
        AggregateRow calls = values.spent(rule, period);
        List<UserSpend> users = budget.per() == null
                ? null
                : values.spentByUser(rule, period, BigDecimal.ZERO, USERS_SHOWN).entrySet().stream()
                        .map(user ->
                                new UserSpend(user.getKey(), user.getValue(), projected(user.getValue(), period, now)))
                        .toList();
        return new BudgetView(
                view,
                budget.amount(),
                budget.period(),
                budget.per(),
                budget.thresholds(),
                period.from(),
                period.to(),
                calls.total(Statistic.COST),
                projected(calls.total(Statistic.COST), period, now),
                calls.count(Statistic.UNPRICED),
                calls.count(Statistic.ESTIMATED),
                users);
    }

    /** A period's first minutes would give any figure, so at least an hour is taken to have passed. */
    static BigDecimal projected(BigDecimal spent, TimeWindow period, Instant now) {
        long passed = Math.max(3_600, Duration.between(period.from(), now).toSeconds());
        return Money.plain(spent.multiply(BigDecimal.valueOf(period.length().toSeconds()))
                .divide(BigDecimal.valueOf(passed), Money.SCALE, RoundingMode.HALF_EVEN));
    }
}
