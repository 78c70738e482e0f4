package io.spanledger.query.alert;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.model.money.Money;
import io.spanledger.store.alert.Budget;
import io.spanledger.store.alert.BudgetSpend;
import io.spanledger.store.alert.BudgetSpend.BudgetInPeriod;
import io.spanledger.store.alert.Rule;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.alert.RuleValues;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.ScopedSpend;
import io.spanledger.store.totals.TimeWindow;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A budget, with what has been spent of it in the current period. */
@Schema(name = "Budget")
public record BudgetView(
        @JsonUnwrapped RuleView rule,
        BigDecimal amount,
        BudgetDefinition.BudgetPeriod period,

        @Schema(description = "The dimension each of whose values has the amount.") @Nullable
        String per,

        List<BigDecimal> thresholds,

        @Schema(description = "The zone of its periods: its own, or else that of its project.")
        String timezone,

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
        List<UserSpend> users,

        @Schema(description = "The 50 values of the dimension in per that spent the most.")
        @JsonInclude(NON_NULL)
        @Nullable
        List<HolderSpend> holders,

        @Schema(description = "How many values of the dimension in per have reached the amount. Null without per.")
        @Nullable
        Integer holdersOver,

        @Schema(description = "Says so if no recent call has a value of its scope.")
        List<String> warnings) {
    private static final int HOLDERS_SHOWN = 50;

    public record UserSpend(String user, BigDecimal spent, BigDecimal projected) {}

    public record HolderSpend(String value, BigDecimal spent, BigDecimal projected) {}

    /** The budgets of one list share their reads. */
    static RuleManager.Presenter<Budget, BudgetView> presenter(
            List<RuleStore.Stored<Budget>> all, RuleValues values, Instant now) {
        BudgetSpend spend = new BudgetSpend(
                all.stream().map(one -> BudgetInPeriod.at(now, one)).toList(), any -> BigDecimal.ZERO, HOLDERS_SHOWN);
        return (view, stored, warnings) -> {
            BudgetInPeriod current = BudgetInPeriod.at(now, stored);
            ScopedSpend.Ranking ranking = stored.rule().terms().per() == null ? null : spend.ranking(values, current);
            return of(view, stored, spend.total(values, current), ranking, warnings, now);
        };
    }

    private static BudgetView of(
            RuleView view,
            RuleStore.Stored<Budget> stored,
            ScopedSpend.Total calls,
            ScopedSpend.@Nullable Ranking ranking,
            List<String> warnings,
            Instant now) {
        Rule<Budget> rule = stored.rule();
        BudgetDefinition budget = BudgetDefinition.of(rule);
        ZoneId zone = rule.terms().zone(stored.projectZone());
        TimeWindow period = rule.terms().period().around(now, zone);
        Dimension per = budget.per();
        List<HolderSpend> holders = ranking == null
                ? null
                : ranking.top().entrySet().stream()
                        .map(holder -> new HolderSpend(
                                holder.getKey(), holder.getValue(), projected(holder.getValue(), period, now)))
                        .toList();
        List<UserSpend> users = holders == null || !rule.terms().perUser()
                ? null
                : holders.stream()
                        .map(user -> new UserSpend(user.value(), user.spent(), user.projected()))
                        .toList();
        return new BudgetView(
                view,
                budget.amount(),
                budget.period(),
                per == null ? null : per.key(),
                budget.thresholds(),
                zone.getId(),
                period.from(),
                period.to(),
                calls.cost(),
                projected(calls.cost(), period, now),
                calls.unpricedCalls(),
                calls.estimatedCalls(),
                users,
                holders,
                ranking == null ? null : ranking.reachedAmount(),
                warnings);
    }

    /** A period's first minutes would give any figure, so at least an hour is taken to have passed. */
    static BigDecimal projected(BigDecimal spent, TimeWindow period, Instant now) {
        long passed = Math.max(3_600, Duration.between(period.from(), now).toSeconds());
        return Money.plain(spent.multiply(BigDecimal.valueOf(period.length().toSeconds()))
                .divide(BigDecimal.valueOf(passed), Money.SCALE, RoundingMode.HALF_EVEN));
    }
}
