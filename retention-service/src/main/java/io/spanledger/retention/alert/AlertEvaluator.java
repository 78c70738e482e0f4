package io.spanledger.retention.alert;

import io.quarkus.scheduler.Scheduled;
import io.spanledger.model.money.Money;
import io.spanledger.model.otlp.Ids;
import io.spanledger.runtime.job.BackgroundTask;
import io.spanledger.store.alert.Budget;
import io.spanledger.store.alert.Monitor;
import io.spanledger.store.alert.Rule;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.alert.RuleValues;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.Metric;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Raises the alerts that are due. Every replica may: the table's unique key lets each through once. */
@Singleton
public class AlertEvaluator {
    private static final Logger LOG = Logger.getLogger(AlertEvaluator.class);
    private static final int MOST_USERS = 100_000;

    /** The last calls of a period arrive after it. */
    private static final Duration SETTLING = Duration.ofMinutes(10);

    private static final String RAISE = """
        WITH raised AS (
            INSERT INTO alerts (rule_id, project, kind, name, webhook_status, version, period_start, metric, threshold, subject, value, message)
            SELECT id, project, kind, name, CASE WHEN webhook_url IS NOT NULL THEN 'pending' END, (SELECT begin_change()), $2, $3, $4, due.*
            FROM (SELECT * FROM rules WHERE id = $1 AND NOT firing FOR UPDATE) rule,
                 unnest($5::text[], $6::numeric[], $7::text[]) due (subject, value, message)
            ON CONFLICT DO NOTHING RETURNING rule_id)
        UPDATE rules SET firing = true WHERE kind = 'monitor' AND id IN (SELECT rule_id FROM raised)
        """;
    private final BackgroundTask task = new BackgroundTask("Watching budgets and monitors");

    private final Database database;

    public AlertEvaluator(Database database) {
        this.database = database;
    }

    @Scheduled(every = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void watchOnSchedule() {
        task.attempt(() -> watch(Instant.now()));
    }

    public void watch(Instant now) {
        for (RuleStore.Stored<Budget> budget : new RuleStore<>(database, Budget.class).all()) {
            Stream.of(now.minus(SETTLING), now)
                    .map(budget.rule().terms().period()::around)
                    .distinct()
                    .filter(period -> period.to().isAfter(budget.createdAt()))
                    .forEach(period -> alone(budget.rule(), () -> check(budget.rule(), period)));
        }
        new RuleStore<>(database, Monitor.class)
                .all()
                .forEach(monitor -> alone(monitor.rule(), () -> check(monitor, now)));
    }

    /** One rule's failure does not silence the others. */
    private static void alone(Rule<?> rule, Runnable check) {
        try {
            check.run();
        } catch (RuntimeException e) {
            LOG.warnf("The rule %s could not be checked: %s", Ids.hex(rule.id()), e);
        }
    }

    private void check(Rule<Budget> rule, TimeWindow period) {
        Budget budget = rule.terms();
        Map<String, BigDecimal> spent;
        try (ReadTransaction transaction = database.read()) {
            RuleValues ruleValues = new RuleValues(transaction);
            spent = budget.perUser()
                    ? ruleValues.spentByUser(
                            rule, period, Collections.min(budget.thresholds()).multiply(budget.amount()), MOST_USERS)
                    : Map.of("", ruleValues.spent(rule, period).total(Statistic.COST));
        }
        for (BigDecimal threshold : budget.thresholds()) {
            Map<String, BigDecimal> over = new TreeMap<>(spent);
            over.values().removeIf(amount -> amount.compareTo(threshold.multiply(budget.amount())) < 0);
            raise(
                    rule,
                    period.from(),
                    Metric.COST_USD,
                    threshold,
                    over,
                    (user, amount) -> "%s%s has reached %s%% of its %s $%s: $%s spent."
                            .formatted(
                                    rule.name(),
                                    user.isEmpty() ? "" : " for " + user,
                                    text(threshold.movePointRight(2)),
                                    budget.period().key(),
                                    text(budget.amount()),
                                    text(amount.round(new MathContext(6)))));
        }
    }

    /** A monitor fires when its condition begins to hold, and once in a window at most. */
    private void check(RuleStore.Stored<Monitor> stored, Instant now) {
        Rule<Monitor> rule = stored.rule();
        Monitor monitor = rule.terms();
        BigDecimal value;
        try (ReadTransaction transaction = database.read()) {
            value = new RuleValues(transaction).value(rule, now);
        }
        if (value != null && monitor.operator().holds(value, monitor.value())) {
            raise(
                    rule,
                    monitor.interval().floor(now),
                    monitor.metric(),
                    monitor.value(),
                    Map.of("", value),
                    (none, found) -> "%s: %s (%s over %s) is %s %s, which is %s %s."
                            .formatted(
                                    rule.name(),
                                    monitor.metric().key(),
                                    monitor.aggregation().key(),
                                    monitor.window(),
                                    text(found),
                                    monitor.metric().unit(),
                                    monitor.operator().symbol(),
                                    text(monitor.value())));
        } else if (stored.firing()) {
            database.rows(Sql.positioned("UPDATE rules SET firing = false WHERE id = $1", rule.id()));
        }
    }

    private void raise(
            Rule<?> rule,
            Instant period,
            Metric metric,
            BigDecimal threshold,
            Map<String, BigDecimal> values,
            BiFunction<String, BigDecimal, String> message) {
        if (!values.isEmpty()) {
            database.rows(Sql.positioned(
                    RAISE,
                    rule.id(),
                    period,
                    metric.key(),
                    threshold,
                    List.copyOf(values.keySet()),
                    List.copyOf(values.values()),
                    values.entrySet().stream()
                            .map(one -> message.apply(one.getKey(), one.getValue()))
                            .toList()));
        }
    }

    private static String text(BigDecimal number) {
        return Money.plain(number).toPlainString();
    }
}
