package io.spanledger.retention.alert;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.alert.AlertDriver;
import io.spanledger.store.alert.AlertTraces;
import io.spanledger.store.alert.Budget;
import io.spanledger.store.alert.Monitor;
import io.spanledger.store.alert.MonitorOperator;
import io.spanledger.store.alert.Rule;
import io.spanledger.store.alert.RuleState;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.alert.RuleValues;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.Metric;
import io.spanledger.store.totals.NamedMetric;
import io.spanledger.store.totals.TimeWindow;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Checks each budget and monitor, and raises the alerts that are due. The table's unique key lets each through once. */
@Singleton
public class AlertEvaluator implements Job {
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    private static final Sql NOT_ALERTED = Sql.of("""
        SELECT subject FROM unnest(:subjects::text[]) subject
        EXCEPT SELECT subject FROM alerts WHERE rule_id = :rule AND period_start = :period AND threshold = :threshold::numeric""");

    private static final Sql RAISE = Sql.of("""
        WITH raised AS (
            INSERT INTO alerts (rule_id, project, kind, name, webhook_status, version, period_start, metric, threshold, subject, value, message, driver, traces)
            SELECT id, project, split_part(kind, ':', 1), name, CASE WHEN webhook_url IS NOT NULL THEN 'pending' END, (SELECT begin_change()),
                   :period, :metric, :threshold, due.*, :driver::text::jsonb, :traces
            FROM (SELECT * FROM rules WHERE id = :rule AND NOT firing FOR UPDATE) rule,
                 unnest(:subjects::text[], :values::numeric[], :messages::text[]) due (subject, value, message)
            ON CONFLICT DO NOTHING RETURNING rule_id)
        UPDATE rules SET firing = true WHERE kind LIKE 'monitor%' AND id IN (SELECT rule_id FROM raised)
        """);

    /** A recovery shares the period and the traces of the alert that it ends. Its subject keeps the two apart in the unique key. */
    private static final Sql END_FIRING = Sql.of("""
            WITH ended AS (UPDATE rules SET firing = false WHERE id = :rule AND firing RETURNING *)
            INSERT INTO alerts (rule_id, project, kind, name, webhook_status, version, period_start, metric, threshold, subject, value, message, state, traces)
            SELECT r.id, r.project, a.kind, r.name, CASE WHEN r.webhook_url IS NOT NULL THEN 'pending' END, (SELECT begin_change()),
                   a.period_start, a.metric, a.threshold, 'recovery', :value, :message, :state, a.traces
            FROM ended r CROSS JOIN LATERAL (
              SELECT * FROM alerts WHERE rule_id = r.id AND state IS NULL ORDER BY triggered_at DESC LIMIT 1) a
            WHERE :announce::boolean ON CONFLICT DO NOTHING
            """);

    private final Database database;
    private final RuleStore<Budget> budgets;
    private final RuleStore<Monitor> monitors;

    public AlertEvaluator(Database database) {
        this.database = database;
        budgets = new RuleStore<>(database, Budget.class);
        monitors = new RuleStore<>(database, Monitor.class);
    }

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("alerts", Schedule.atMultiplesOf(INTERVAL));
    }

    @Override
    public void run(JobRun run) throws InterruptedException, ExecutionException {
        CheckScheduler.run(
                INTERVAL, sinceStart -> checksByProject(run, run.startedAt().plus(sinceStart)));
    }

    private Map<Integer, List<Runnable>> checksByProject(JobRun run, Instant now) {
        Map<Integer, List<Runnable>> checks = new LinkedHashMap<>();
        Map<Integer, BudgetRound> rounds = new HashMap<>();
        for (Row rule : database.rows(
                Sql.of("SELECT id, project, split_part(kind, ':', 1) AS kind FROM rules ORDER BY created_at, id"))) {
            UUID id = rule.getUUID("id");
            String kind = rule.getString("kind");
            BudgetRound round = rounds.computeIfAbsent(
                    rule.getInteger("project"), project -> new BudgetRound(database, budgets, now));
            if (kind.equals(budgets.kind())) {
                round.add(id);
            }
            checks.computeIfAbsent(rule.getInteger("project"), project -> new ArrayList<>())
                    .add(() -> run.attempt(kind + " " + Ids.hex(id), () -> check(kind, id, round, now)));
        }
        return checks;
    }

    /** Each rule is read by itself, so that one that cannot be parsed does not stop the others. */
    private void check(String kind, UUID id, BudgetRound round, Instant now) {
        if (kind.equals(budgets.kind())) {
            round.find(id)
                    .ifPresent(budget -> round.periods(budget)
                            .forEach(current -> checkPeriod(budget, current.period(), round.spent(current), now)));
        } else {
            monitors.find(id).ifPresent(monitor -> checkMonitor(monitor, now));
        }
    }

    private void checkPeriod(
            RuleStore.Stored<Budget> stored, TimeWindow period, Map<String, BigDecimal> spent, Instant now) {
        Rule<Budget> rule = stored.rule();
        Budget budget = rule.terms();
        for (BigDecimal threshold : budget.thresholds()) {
            raise(
                    rule,
                    period.from(),
                    Metric.COST_USD,
                    threshold,
                    newlyOver(rule, period, threshold, spent),
                    null,
                    AlertTraces.ofBudget(rule, period, now),
                    (holder, amount) -> BudgetMessages.reached(rule, threshold, holder, amount));
        }
        if (period.to().isAfter(now)) {
            budgets.setState(stored, BudgetMessages.state(budget, period, spent.values()));
        }
    }

    /** Thousands may be over a threshold for the rest of the period, and need no further attempt at an alert. */
    private Map<String, BigDecimal> newlyOver(
            Rule<Budget> rule, TimeWindow period, BigDecimal threshold, Map<String, BigDecimal> spent) {
        BigDecimal level = threshold.multiply(rule.terms().amount());
        List<String> over = spent.entrySet().stream()
                .filter(holder -> holder.getValue().compareTo(level) >= 0)
                .map(Map.Entry::getKey)
                .toList();
        Map<String, BigDecimal> due = new TreeMap<>();
        if (!over.isEmpty()) {
            database.rows(NOT_ALERTED
                            .with("subjects", over)
                            .with("rule", rule.id())
                            .with("period", period.from())
                            .with("threshold", threshold))
                    .forEach(row -> due.put(row.getString(0), requireNonNull(spent.get(row.getString(0)))));
        }
        return due;
    }

    /** A monitor fires while its condition holds. It raises an alert when that begins, and once in a window at most. */
    private void checkMonitor(RuleStore.Stored<Monitor> stored, Instant now) {
        Rule<Monitor> rule = stored.rule();
        Monitor monitor = rule.terms();
        if (monitor.operator() == MonitorOperator.ANOMALY) {
            checkAnomaly(stored, now);
            return;
        }
        BigDecimal value;
        try (ReadTransaction transaction = database.read()) {
            value = new RuleValues(transaction).value(rule, now);
        }
        if (value != null && monitor.operator().comparison().holds(value, monitor.value())) {
            raise(
                    rule,
                    monitor.interval().floor(now),
                    monitor.metric(),
                    monitor.value(),
                    Map.of("", value),
                    null,
                    AlertTraces.ofMonitor(rule, now),
                    (subject, found) -> rule.name() + ": " + MonitorMessages.firing(monitor, found));
            setFiring(stored, MonitorMessages.firing(monitor, value));
        } else {
            endFiring(stored, value);
        }
    }

    private void checkAnomaly(RuleStore.Stored<Monitor> stored, Instant now) {
        Rule<Monitor> rule = stored.rule();
        BigDecimal spent;
        Optional<Anomaly> found;
        try (ReadTransaction transaction = database.read()) {
            RuleValues values = new RuleValues(transaction);
            spent = requireNonNull(values.value(rule, now));
            found = Anomaly.find(values, stored, spent, now);
        }
        found.ifPresentOrElse(
                anomaly -> raise(
                        rule,
                        rule.terms().interval().floor(now),
                        Metric.COST_USD,
                        rule.terms().value(),
                        Map.of("", anomaly.spent()),
                        anomaly.driver(),
                        AlertTraces.ofMonitor(rule, now),
                        (subject, amount) -> anomaly.message(rule)),
                () -> endFiring(stored, spent));
        found.ifPresent(anomaly -> setFiring(stored, anomaly.summary(rule.terms())));
    }

    private void setFiring(RuleStore.Stored<Monitor> stored, String message) {
        monitors.setState(stored, new RuleState(null, stored.rule().terms().value(), true, null, message));
    }

    private void endFiring(RuleStore.Stored<Monitor> stored, @Nullable BigDecimal value) {
        monitors.setState(stored, null);
        // Without an alert since the last recovery, that recovery is still the latest news.
        if (stored.alerted()) {
            database.rows(END_FIRING
                    .with("rule", stored.rule().id())
                    .with("announce", stored.rule().terms().notifyRecovery())
                    .with("state", value == null ? "no_data" : "resolved")
                    .with("value", requireNonNullElse(value, BigDecimal.ZERO))
                    .with("message", MonitorMessages.recovered(stored.rule(), value)));
        }
    }

    private void raise(
            Rule<?> rule,
            Instant period,
            NamedMetric metric,
            BigDecimal threshold,
            Map<String, BigDecimal> values,
            @Nullable AlertDriver driver,
            AlertTraces traces,
            BiFunction<String, BigDecimal, String> message) {
        if (!values.isEmpty()) {
            List<String> messages = values.entrySet().stream()
                    .map(entry -> message.apply(entry.getKey(), entry.getValue()))
                    .toList();
            database.rows(RAISE.with("rule", rule.id())
                    .with("period", period)
                    .with("metric", metric.key())
                    .with("threshold", threshold)
                    .with("subjects", List.copyOf(values.keySet()))
                    .with("values", List.copyOf(values.values()))
                    .with("driver", driver == null ? null : Json.text(driver))
                    .with(
                            "traces",
                            Json.storable(Json.MAPPER.valueToTree(traces)).toString())
                    .with("messages", messages));
        }
    }
}
