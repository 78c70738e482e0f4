package io.spanledger.store.totals;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.spanledger.model.money.Money;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.Sql;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the values of dimensions whose cost differs most between two windows. It takes one statement for each rollup. */
public final class CostDrivers {
    /** Up to this many calls, the dimensions that no rollup has are read from the ledger. */
    private static final long MAX_LEDGER_CALLS = 50_000;

    private static final int RISE_CANDIDATES = 20;
    private static final BigDecimal NEARLY_AS_MUCH = new BigDecimal("0.8");
    private static final BigDecimal NEGLIGIBLE = new BigDecimal("0.05");

    private static final Sql SELECT = Sql.of("""
        SELECT * FROM (
            SELECT *, count(*) OVER (PARTITION BY position) = 1 AS alone,
                   row_number() OVER (PARTITION BY position ORDER BY abs(cost - previous_cost) DESC, value) AS rank
            FROM (SELECT position, value,
                         coalesce(sum(s0) FILTER (WHERE later), 0) AS cost, coalesce(sum(s0) FILTER (WHERE NOT later), 0) AS previous_cost,
                         coalesce(sum(s1) FILTER (WHERE later), 0)::bigint AS calls,
                         coalesce(sum(s1) FILTER (WHERE NOT later), 0)::bigint AS previous_calls
                  FROM (SELECT true AS later, * FROM (:now) now UNION ALL SELECT false, * FROM (:before) before) periods
                  CROSS JOIN LATERAL (VALUES :keys) keys (position, value)
                  GROUP BY position, value) each_value) ranked
        WHERE rank <= :limit::integer AND cost <> previous_cost ORDER BY position, rank""");
    private static final Sql KEY = Sql.of("(:position, :column)");

    private final Totals totals;
    private final CallFilter calls;
    private final TimeWindow before;

    /**
     * One value of a dimension, with its cost and its calls in both windows.
     *
     * @param value null for the calls that have none
     * @param alone all calls of both windows have this value, so it explains nothing
     */
    public record Driver(
            Dimension dimension,
            @Nullable String value,
            BigDecimal cost,
            BigDecimal previousCost,
            long calls,
            long previousCalls,
            boolean alone) {
        public BigDecimal difference() {
            return Money.plain(cost.subtract(previousCost));
        }
    }

    /** The totals must show costs. */
    public CostDrivers(Totals totals, CallFilter calls, TimeWindow before) {
        this.totals = totals;
        this.calls = calls;
        this.before = before;
    }

    /**
     * The dimensions that are worth comparing and quick to compare, given how many calls the windows have. A session does not
     * outlast a window, and the status repeats the error type.
     */
    public List<Dimension> affordable(Collection<String> ownDimensions, long callCount) {
        boolean readsLedger = callCount <= MAX_LEDGER_CALLS
                || Rollup.fitting(query(calls, List.of())).isEmpty();
        CallFilter unfiltered = new CallFilter(calls.projects(), calls.during(), Filter.all());
        return Stream.of(
                        ownDimensions.stream().map(Dimension::valueOf),
                        Stream.of(Dimension.USER, Dimension.MODEL),
                        Dimension.builtIn().stream())
                .flatMap(dimensions -> dimensions)
                .distinct()
                .filter(dimension ->
                        !List.of(Dimension.SESSION, Dimension.STATUS).contains(dimension))
                .filter(dimension -> readsLedger
                        || Rollup.fitting(query(unfiltered, List.of(dimension))).isPresent())
                .toList();
    }

    /** The largest differences first. Of equal ones, that with the least other cost in it, and then the earlier dimension. */
    public List<Driver> largest(List<Dimension> dimensions, int limit) {
        return read(dimensions, limit).stream().limit(limit).toList();
    }

    /** The same without the calls that have no value, and without a dimension's only value unless there is nothing else. */
    public List<Driver> telling(List<Dimension> dimensions, int limit) {
        List<Driver> named = read(dimensions, limit + 1).stream()
                .filter(driver -> driver.value() != null)
                .toList();
        boolean allAlone = named.stream().allMatch(Driver::alone);
        return named.stream()
                .filter(driver -> allAlone || !driver.alone())
                .limit(limit)
                .toList();
    }

    /**
     * Of the values that rose nearly as much as any, the one that had the least cost before: a user, not the user's provider.
     * Where that hardly differs, as after a quiet hour, the earlier dimension wins.
     */
    public Optional<Driver> ofRise(List<Dimension> dimensions) {
        List<Driver> rises = telling(dimensions, RISE_CANDIDATES).stream()
                .filter(driver -> driver.difference().signum() > 0)
                .toList();
        if (rises.isEmpty()) {
            return Optional.empty();
        }
        BigDecimal largest = rises.get(0).difference();
        List<Driver> large = rises.stream()
                .filter(driver -> driver.difference().compareTo(largest.multiply(NEARLY_AS_MUCH)) >= 0)
                .toList();
        BigDecimal least =
                Collections.min(large.stream().map(Driver::previousCost).toList());
        return large.stream()
                .filter(driver -> driver.previousCost().subtract(least).compareTo(largest.multiply(NEGLIGIBLE)) <= 0)
                .min(Comparator.comparing(driver -> dimensions.indexOf(driver.dimension())));
    }

    private List<Driver> read(List<Dimension> dimensions, int limitEach) {
        List<Driver> drivers = new ArrayList<>();
        // A call has a row for each of its tags, which would count it several times in another dimension.
        dimensions.stream()
                .collect(groupingBy(
                        dimension -> dimension.equals(Dimension.TAG)
                                ? dimension
                                : Rollup.fitting(query(calls, List.of(dimension))),
                        LinkedHashMap::new,
                        toList()))
                .values()
                .forEach(together -> drivers.addAll(readTogether(together, limitEach)));
        drivers.sort(Comparator.comparing((Driver driver) -> driver.difference().abs())
                .reversed()
                .thenComparing(driver -> driver.cost().add(driver.previousCost()))
                .thenComparing(driver -> dimensions.indexOf(driver.dimension())));
        return drivers;
    }

    private List<Driver> readTogether(List<Dimension> dimensions, int limitEach) {
        AggregateQuery now = query(calls, dimensions);
        List<Sql> keys = IntStream.range(0, dimensions.size())
                .mapToObj(i -> KEY.with("position", Sql.literal(i)).with("column", Sql.identifier("d" + i)))
                .toList();
        Sql sql = SELECT.with("limit", limitEach)
                .with("keys", Sql.join(", ", keys))
                .with("now", totals.sql(now))
                .with("before", totals.sql(query(calls.within(before), dimensions)));
        return totals.rows(sql, now).stream()
                .map(row -> new Driver(
                        dimensions.get(row.getInteger("position")),
                        row.getString("value"),
                        Money.plain(row.getBigDecimal("cost")),
                        Money.plain(row.getBigDecimal("previous_cost")),
                        row.getLong("calls"),
                        row.getLong("previous_calls"),
                        row.getBoolean("alone")))
                .toList();
    }

    private static AggregateQuery query(CallFilter calls, List<Dimension> dimensions) {
        return AggregateQuery.of(calls, Statistic.COST, Statistic.CALLS).by(dimensions);
    }
}
