package io.spanledger.query.alerts;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.Access;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.metrics.Names;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.runtime.settings.WebhookSettings;
import io.spanledger.store.access.Grant;
import io.spanledger.store.alert.Budget;
import io.spanledger.store.alert.Period;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.alert.RuleValues;
import io.spanledger.store.sql.Database;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Budgets, with what has been spent of them. */
@Path("/api/v1/budgets")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_COSTS)
public class BudgetResource extends RuleRoutes<Budget> {
    private static final int MAX_THRESHOLDS = 10;
    private static final int USERS_SHOWN = 50;
    private static final BigDecimal MAX_THRESHOLD = BigDecimal.TEN;

    BudgetResource(Database database, Bodies bodies, WebhookSettings webhooks, Access access) {
        super(database, bodies, webhooks, Budget.class, access);
    }

    @Override
    Budget terms(Parameters given) {
        BigDecimal amount =
                given.decimal("amount").orElseThrow(() -> ApiError.missing("amount", "US dollars for each period"));
        if (Money.round(amount).signum() <= 0) {
            throw ApiError.invalidValue("amount", amount.toPlainString(), "an amount above zero");
        }
        List<String> thresholds = given.list("thresholds").orElse(List.of("0.8", "1"));
        if (thresholds.size() > MAX_THRESHOLDS) {
            throw ApiError.invalidValue("thresholds", thresholds.size() + " thresholds", "at most " + MAX_THRESHOLDS);
        }
        return new Budget(
                Money.plain(Money.round(amount)),
                Names.of(
                        given.text("period").orElse("monthly"),
                        List.of(Period.DAILY, Period.WEEKLY, Period.MONTHLY),
                        "period",
                        "period"),
                thresholds.stream()
                        .map(BudgetResource::threshold)
                        .distinct()
                        .sorted()
                        .toList(),
                given.choice("per", "user").isPresent());
    }

    @Override
    ObjectNode json(Budget budget) {
        return Json.object()
                .put("amount", budget.amount())
                .put("period", budget.period().key())
                .put("per", budget.perUser() ? "user" : null)
                .set("thresholds", Json.MAPPER.valueToTree(budget.thresholds()));
    }

    @Override
    String usualName(Budget budget) {
        return "The budget";
    }

    @Override
    ObjectNode state(RuleStore.Stored<Budget> stored, RuleValues ruleValues, Instant now) {
        TimeWindow period = stored.rule().terms().period().around(now);
        AggregateRow calls = ruleValues.spent(stored.rule(), period);
        ObjectNode json = Json.object()
                .put("period_start", period.from().toString())
                .put("period_end", period.to().toString())
                .put("spent", calls.total(Statistic.COST))
                .put("projected", projected(calls.total(Statistic.COST), period, now))
                .put("unpriced_calls", calls.total(Statistic.UNPRICED));
        if (stored.rule().terms().perUser()) {
            ArrayNode users = json.putArray("users");
            ruleValues
                    .spentByUser(stored.rule(), period, BigDecimal.ZERO, USERS_SHOWN)
                    .forEach((user, spent) -> users.addObject()
                            .put("user", user)
                            .put("spent", spent)
                            .put("projected", projected(spent, period, now)));
        }
        return json;
    }

    /** At the pace so far. A period's first minutes would give any figure, so at least an hour is taken to have passed. */
    private static BigDecimal projected(BigDecimal spent, TimeWindow period, Instant now) {
        long passed = Math.max(3_600, Duration.between(period.from(), now).toSeconds());
        return Money.plain(spent.multiply(BigDecimal.valueOf(period.length().toSeconds()))
                .divide(BigDecimal.valueOf(passed), Money.SCALE, RoundingMode.HALF_EVEN));
    }

    private static BigDecimal threshold(String text) {
        return Optional.ofNullable(Attributes.parseNumber(text))
                .filter(share -> share.compareTo(MAX_THRESHOLD) <= 0)
                .map(Money::round)
                .filter(share -> share.signum() > 0)
                .map(Money::plain)
                .orElseThrow(() -> ApiError.invalidValue(
                        "thresholds",
                        text,
                        "a share of the amount, above 0 and at most " + MAX_THRESHOLD + ": 0.8 is 80%"));
    }
}
