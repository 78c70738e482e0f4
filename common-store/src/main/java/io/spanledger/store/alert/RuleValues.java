package io.spanledger.store.alert;

import io.spanledger.model.money.Money;
import io.spanledger.store.access.Rights;
import io.spanledger.store.analysis.DiagnosticsWarnings;
import io.spanledger.store.analysis.ScoreWarnings;
import io.spanledger.store.analysis.StepRange;
import io.spanledger.store.plan.Grouping;
import io.spanledger.store.plan.Planner;
import io.spanledger.store.project.OwnDimensions;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.CostDrivers;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Metric;
import io.spanledger.store.totals.ScopedSpend;
import io.spanledger.store.totals.ScoreMetric;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import io.spanledger.store.totals.TraceMetric;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The current values of budgets and monitors. They include costs, so a caller must be allowed to see those. */
public final class RuleValues {
    private static final Sql PROJECT_KEYS =
            Sql.of("SELECT key FROM projects WHERE deleted_at IS NULL AND id = coalesce(:id, id)");

    /** The decimal places of a rate or a duration. */
    private static final int RATE_SCALE = 4;

    private final ReadTransaction transaction;
    private final Totals totals;
    private final Map<Optional<String>, List<Integer>> keysByProject = new HashMap<>();

    public RuleValues(ReadTransaction transaction) {
        this.transaction = transaction;
        totals = new Totals(transaction, Rights.EVERYTHING);
    }

    /** Of the rule's projects, whatever its scope is. */
    ScopedSpend spend(Rule<Budget> budget) {
        return new ScopedSpend(transaction, projectKeys(budget));
    }

    /** Null for an average or a rate while there is nothing to measure. */
    public @Nullable BigDecimal value(Rule<Monitor> monitor, Instant now) {
        Monitor terms = monitor.terms();
        if (terms.metric() instanceof Metric ofLedger) {
            Statistic statistic = ofLedger.statistic(terms.aggregation());
            return totals.total(AggregateQuery.of(inWindow(monitor, now), statistic))
                    .value(statistic);
        }
        Grouping measurement =
                new MonitorWindow(terms, monitor.scope(), terms.windowUntil(now)).measurement(monitor.projectId());
        BigDecimal value = transaction
                .rows(Planner.groups(measurement, 1, Rights.EVERYTHING))
                .get(0)
                .getBigDecimal(0);
        int places = terms.metric() instanceof ScoreMetric ? ScoreMetric.SCALE : RATE_SCALE;
        return value == null ? null : Money.plain(value.setScale(places, RoundingMode.HALF_UP));
    }

    /** Says so if the monitor is about a score that no trace has a number for, or about tool calls that are not all known yet. */
    public List<String> warnings(Rule<Monitor> monitor) {
        if (monitor.terms().metric() == TraceMetric.TOOL_ERROR_RATE) {
            StepRange window = StepRange.of(monitor.terms().windowUntil(Instant.now()));
            return DiagnosticsWarnings.of(monitor.projectId(), window, transaction, Rights.EVERYTHING);
        }
        return monitor.terms().metric() instanceof ScoreMetric score
                ? new ScoreWarnings(transaction, Rights.EVERYTHING, monitor.projectId())
                        .ofMetric(score).stream().toList()
                : List.of();
    }

    /** For a monitor of anomalies. Empty while its projects have too little history. */
    public Optional<UsualSpend> usualSpend(RuleStore.Stored<Monitor> monitor, Instant now) {
        return UsualSpend.read(totals, inWindow(monitor.rule(), now), monitor.projectZone());
    }

    /** The value that accounts for most of the spend above the usual. */
    public Optional<AlertDriver> topDriver(Rule<Monitor> monitor, UsualSpend usual, Instant now) {
        CallFilter calls = inWindow(monitor, now);
        CostDrivers drivers = new CostDrivers(totals, calls, usual.typicalWindow());
        long count = totals.total(AggregateQuery.of(calls, Statistic.CALLS)).count(Statistic.CALLS);
        return drivers.ofRise(drivers.affordable(
                        OwnDimensions.read(transaction, calls.projects()).names(), count))
                .map(AlertDriver::of);
    }

    private CallFilter inWindow(Rule<Monitor> monitor, Instant now) {
        return calls(monitor, monitor.terms().windowUntil(now));
    }

    /** The calls in the rule's scope. */
    public CallFilter calls(Rule<?> rule, TimeWindow during) {
        return new CallFilter(projectKeys(rule), during, Dimension.filter(rule.scope()));
    }

    private List<Integer> projectKeys(Rule<?> rule) {
        return keysByProject.computeIfAbsent(
                Optional.ofNullable(rule.projectId()),
                id -> transaction.rows(PROJECT_KEYS.with("id", rule.projectId())).stream()
                        .map(row -> row.getInteger(0))
                        .toList());
    }
}
