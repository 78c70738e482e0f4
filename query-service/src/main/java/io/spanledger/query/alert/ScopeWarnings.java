package io.spanledger.query.alert;

import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.pricing.names.ModelName;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.read.Snapshot;
import io.spanledger.store.access.Grant;
import io.spanledger.store.alert.Monitor;
import io.spanledger.store.alert.Rule;
import io.spanledger.store.alert.RuleValues;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Grouping;
import io.spanledger.store.plan.Measure;
import io.spanledger.store.plan.Planner;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.Metric;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which values of a rule's scope match nothing or miss calls, since such a rule stays quiet whatever happens. */
final class ScopeWarnings {
    private static final Duration WITH_ROLLUP = Duration.ofDays(30);
    private static final Duration WITHOUT_ROLLUP = Duration.ofDays(1);
    private static final int RECENT_TRACES = 20_000;
    private static final int MAX_CANDIDATES = 2_000;
    private static final int MAX_WARNINGS = 10;

    private final Snapshot snapshot;
    private final RuleValues rules;
    private final Totals totals;
    private final Instant now;

    /** The values in use, by project and dimension. The rules of one list mostly share them. */
    private final Map<String, List<String>> candidates = new HashMap<>();

    /** Those that a scope names and that calls have, by project and dimension. */
    private final Map<String, List<String>> namedInUse = new HashMap<>();

    private final List<Rule<?>> listed;

    /** Takes all rules that it will be asked about, so that one query looks for the values of them all. */
    ScopeWarnings(Snapshot snapshot, RuleValues rules, List<Rule<?>> listed, Instant now) {
        this.listed = listed;
        this.snapshot = snapshot;
        this.rules = rules;
        this.now = now;
        totals = new Totals(snapshot.transaction(), snapshot.rights());
    }

    /** Reads the commonest values in use: of those that are given, or with null of all. */
    private interface ValuesInUse {
        List<String> among(@Nullable List<String> wanted);
    }

    List<String> of(Rule<?> rule) {
        Monitor ofTraces =
                rule.terms() instanceof Monitor monitor && !(monitor.metric() instanceof Metric) ? monitor : null;
        List<String> warnings = new ArrayList<>();
        new TreeMap<>(rule.scope()).forEach((dimension, values) -> {
            // That no call has failed is no mistake.
            if (!dimension.equals(Dimension.STATUS)) {
                warnings.addAll(
                        ofTraces == null
                                ? inCalls(rule, dimension, values)
                                : inTraces(rule, dimension.key(), dimension.traceField(), values));
            }
        });
        if (ofTraces != null && !ofTraces.tools().isEmpty()) {
            warnings.addAll(inTraces(rule, ScopeParameters.TOOL, TraceFields.named("tool"), ofTraces.tools()));
        }
        return warnings;
    }

    private List<String> inCalls(Rule<?> rule, Dimension dimension, List<String> values) {
        CallFilter month =
                rules.calls(rule, new TimeWindow(Interval.DAY.floor(now.minus(WITH_ROLLUP)), Interval.DAY.after(now)));
        boolean hasRollup =
                byValue(month.projects(), month.during(), dimension, null).fitsRollup();
        TimeWindow during = hasRollup
                ? month.during()
                : new TimeWindow(now.minus(WITHOUT_ROLLUP), month.during().to());
        String noCall = "No call of the last " + (hasRollup ? WITH_ROLLUP.toDays() + " days" : "day");
        ValuesInUse inCalls = wanted -> totals.groups(byValue(month.projects(), during, dimension, wanted)).stream()
                .flatMap(row -> Stream.ofNullable(row.key(dimension)))
                .toList();
        ValuesInUse inUse = wanted -> wanted == null
                ? inCalls.among(null)
                : namedInUse.computeIfAbsent(
                        requireNonNullElse(rule.projectId(), "") + " " + dimension.key(),
                        key -> inCalls.among(namedBeside(rule, dimension)));
        List<String> warnings = new ArrayList<>(check(noCall, rule, dimension.key(), values, true, inUse));
        if (dimension.equals(Dimension.MODEL)) {
            warnings.addAll(otherModelNames(rule, values, candidates(noCall, rule, dimension.key(), inUse)));
        }
        return warnings;
    }

    /** The values that any rule of the same project names. */
    private List<String> namedBeside(Rule<?> rule, Dimension dimension) {
        return withParts(listed.stream()
                .filter(other -> Objects.equals(other.projectId(), rule.projectId()))
                .flatMap(other -> other.scope().getOrDefault(dimension, List.of()).stream())
                .toList());
    }

    /** A failed call has the name that was asked for, and a successful one mostly has a dated name. */
    private static List<String> otherModelNames(Rule<?> rule, List<String> named, List<String> inUse) {
        boolean countsFailures = rule.terms() instanceof Monitor;
        List<String> matching = named.stream().filter(inUse::contains).toList();
        return inUse.stream()
                .filter(other -> !named.contains(other))
                .flatMap(other -> matching.stream()
                        .filter(name -> ModelName.mayBeServedAs(name, other)
                                || (countsFailures && ModelName.mayBeServedAs(other, name)))
                        .limit(1)
                        .map(name -> "Some calls of " + ApiError.quote(name) + " have the name " + ApiError.quote(other)
                                + ", and are left out. Add that name to include them."))
                .limit(MAX_WARNINGS)
                .toList();
    }

    private List<String> candidates(String noRow, Rule<?> rule, String name, ValuesInUse inUse) {
        return candidates.computeIfAbsent(noRow + " " + rule.projectId() + " " + name, key -> inUse.among(null));
    }

    private static AggregateQuery byValue(
            List<Integer> projects, TimeWindow during, Dimension dimension, @Nullable List<String> wanted) {
        return AggregateQuery.of(new CallFilter(projects, during, having(dimension.field(), wanted)), Statistic.CALLS)
                .by(List.of(dimension))
                .top(limit(wanted), Statistic.CALLS);
    }

    private List<String> inTraces(Rule<?> rule, String name, Field field, List<String> values) {
        Query latest = Query.of(
                TraceFields.TABLE, List.of(), rule.projectId(), Filter.all(), List.of(Sort.down(TraceFields.START)), 1);
        OffsetDateTime since = snapshot.transaction()
                .rows(Planner.timeAtOffset(latest.window(RECENT_TRACES, 1), snapshot.rights()))
                .get(0)
                .getOffsetDateTime(0);
        Filter recent = since == null
                ? Filter.all()
                : new Filter.Compare(TraceFields.START, Filter.Operator.AT_LEAST, since.toInstant());
        return check(
                "No recent trace",
                rule,
                name,
                values,
                snapshot.rights().grants().contains(Grant.READ_TRACES),
                wanted -> snapshot
                        .groups(
                                new Grouping(
                                        TraceFields.TABLE,
                                        rule.projectId(),
                                        Filter.all(recent, having(field, wanted)),
                                        List.of(field),
                                        List.of(new Measure(TraceFields.START, Aggregation.COUNT))),
                                limit(wanted))
                        .stream()
                        .flatMap(group -> Stream.ofNullable(group.get(0).textValue()))
                        .toList());
    }

    private static Filter having(Field field, @Nullable List<String> wanted) {
        return wanted == null ? Filter.all() : new Filter.AnyOf(field, wanted);
    }

    private static int limit(@Nullable List<String> wanted) {
        return wanted == null ? MAX_CANDIDATES : Integer.MAX_VALUE;
    }

    private List<String> check(
            String noRow, Rule<?> rule, String name, List<String> values, boolean mayNameOthers, ValuesInUse inUse) {
        Set<String> found = Set.copyOf(inUse.among(withParts(values)));
        return values.stream()
                .filter(value -> !found.contains(value))
                .limit(MAX_WARNINGS)
                .map(value -> {
                    String missing = noRow + " has the " + name + " " + ApiError.quote(value) + ".";
                    List<String> parts = parts(value)
                            .filter(found::contains)
                            .map(ApiError::quote)
                            .toList();
                    if (!parts.isEmpty()) {
                        return missing + " A comma is part of a value, so give each value by itself. In use: "
                                + String.join(", ", parts) + ".";
                    }
                    List<String> others = mayNameOthers ? candidates(noRow, rule, name, inUse) : List.of();
                    return missing
                            + SimilarValues.closest(value, others)
                                    .map(close -> " Did you mean " + ApiError.quote(close) + "?")
                                    .orElse("");
                })
                .toList();
    }

    private static List<String> withParts(List<String> values) {
        return Stream.concat(values.stream(), values.stream().flatMap(ScopeWarnings::parts))
                .distinct()
                .toList();
    }

    private static Stream<String> parts(String value) {
        return value.contains(",") ? Stream.of(value.split(",", -1)).map(String::strip) : Stream.empty();
    }
}
