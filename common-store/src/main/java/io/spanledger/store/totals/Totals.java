package io.spanledger.store.totals;

import io.spanledger.store.access.Rights;
import io.spanledger.store.project.ExpiredData;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Runs aggregate queries on the ledger. A statistic that is hidden from the caller is null. */
public final class Totals {
    private static final Sql STALE = Sql.of("""
        SELECT lower(stale) AS from_time, upper(stale) AS to_time FROM unnest((
            SELECT range_agg(tstzrange(from_time, to_time)) FROM (
                SELECT project, from_time, to_time, daily_only FROM stale_totals
                UNION ALL SELECT project, day, day + interval '24 hours', true FROM unrefreshed_days) marks
            WHERE project = ANY(:projects::integer[]) AND from_time < :to AND to_time > :from AND (:daily OR NOT daily_only))) stale
        """);

    private static final Sql EXTENT = Sql.of("""
            SELECT min((SELECT start_time FROM calls WHERE project = key :within ORDER BY start_time LIMIT 1)) AS first,
                   max((SELECT start_time FROM calls WHERE project = key :within ORDER BY start_time DESC LIMIT 1)) AS last
            FROM unnest(:projects::integer[]) key
            """);

    private static final Sql WITHIN = Sql.of("AND start_time >= :from AND start_time < :to");

    private static final Sql BACKFILL = Sql.of("""
        SELECT true FROM dimension_backfills WHERE project = ANY(:projects::integer[])
        AND (NOT finished OR EXISTS (SELECT FROM unnest(:names::text[]) name WHERE (unreached ->> name)::timestamptz >= :from))""");

    private static final Sql WITH_KEYS = Sql.of("key = ANY(:keys::integer[])");

    private final ReadTransaction transaction;
    private final Rights rights;
    private final Map<StaleKey, List<TimeWindow>> stale = new HashMap<>();

    /** The dimensions that the queries so far went by, of those that are filled in from spans, and the earliest time that they read. */
    private final Set<String> backfilled = new TreeSet<>();

    private Instant earliest = Instant.MAX;

    private record StaleKey(List<Integer> projects, TimeWindow during, boolean daily) {}

    public Totals(ReadTransaction transaction, Rights rights) {
        this.transaction = transaction;
        this.rights = rights;
    }

    /** Whether the caller gets its value, and may sort or bound groups by it. */
    public boolean shows(Statistic statistic) {
        return statistic.permission().isGivenTo(rights);
    }

    public List<AggregateRow> groups(AggregateQuery asked) {
        AggregateQuery query = withoutEmptyYears(asked);
        return rows(sql(query), query).stream()
                .map(row -> new AggregateRow(query, row))
                .toList();
    }

    Sql sql(AggregateQuery query) {
        return TotalsSql.of(query, rights, staleWindows(query));
    }

    /** As {@link TotalsSql#segmented} describes it. */
    Sql segmentedSql(AggregateQuery query, List<TimeWindow> segments, LedgerExpression key) {
        return TotalsSql.segmented(query, segments, key, rights, staleWindows(query));
    }

    private Function<Rollup, List<TimeWindow>> staleWindows(AggregateQuery query) {
        CallFilter calls = query.calls();
        query.fields().filter(Dimension::isBackfilled).forEach(field -> {
            backfilled.add(Dimension.of(field).key());
            earliest = Collections.min(List.of(earliest, calls.during().from()));
        });
        return rollup -> stale.computeIfAbsent(
                new StaleKey(calls.projects(), calls.during(), rollup.isDailyOnly()), this::readStale);
    }

    /** Runs a statement that reads the same tables as the query does. */
    List<Row> rows(Sql sql, AggregateQuery query) {
        return Rollup.fitting(query).isPresent() ? transaction.rowsWithGenericPlan(sql) : transaction.rows(sql);
    }

    /** Whether the queries so far went by a dimension that is still being filled in, or that expired traces never got, in one of these projects. */
    public boolean lacksDimensionValues(List<Integer> projects) {
        return !backfilled.isEmpty()
                && !transaction
                        .rowsWithGenericPlan(BACKFILL.with("projects", projects)
                                .with("names", List.copyOf(backfilled))
                                .with("from", earliest))
                        .isEmpty();
    }

    /** Says so if retention has removed calls of the window from the ledger. */
    public List<String> retentionWarnings(List<Integer> projects, TimeWindow during) {
        return ExpiredData.CALLS.warnings(transaction, WITH_KEYS.with("keys", projects), during.from(), during.to());
    }

    /** For a query without groups. */
    public AggregateRow total(AggregateQuery query) {
        return groups(query).get(0);
    }

    /** From the first call of some projects to just after their last. Empty if they have none. */
    public Optional<TimeWindow> extent(List<Integer> projects) {
        return extentWhere(projects, Sql.of(""));
    }

    /** The same for their calls in a window. */
    public Optional<TimeWindow> extent(List<Integer> projects, TimeWindow within) {
        return extentWhere(projects, WITHIN.with("from", within.from()).with("to", within.to()));
    }

    private Optional<TimeWindow> extentWhere(List<Integer> projects, Sql condition) {
        return extentIn(transaction
                .rowsWithGenericPlan(EXTENT.with("within", condition).with("projects", projects))
                .get(0));
    }

    /** Takes a row with the times {@code first} and {@code last}. */
    static Optional<TimeWindow> extentIn(Row bounds) {
        return Optional.of(bounds)
                .filter(row -> row.getValue("first") != null)
                .map(row -> new TimeWindow(
                        Database.time(row, "first"), Database.time(row, "last").plus(1, ChronoUnit.MICROS)));
    }

    /** A range of many years stands for all time, and the buckets of a time zone would have to be listed for all of it. */
    private AggregateQuery withoutEmptyYears(AggregateQuery query) {
        Interval interval = query.interval();
        TimeWindow asked = query.calls().during();
        if (interval == null
                || interval.zone().equals(Interval.UTC)
                || asked.length().toDays() <= 2 * 366) {
            return query;
        }
        return query.within(extent(query.calls().projects())
                .map(all -> all.widened(Interval.DAY))
                .map(asked::intersection)
                .filter(common -> !common.isEmpty())
                .orElse(new TimeWindow(asked.to(), asked.to())));
    }

    private List<TimeWindow> readStale(StaleKey key) {
        Sql sql = STALE.with("projects", key.projects())
                .with("from", key.during().from())
                .with("to", key.during().to())
                .with("daily", key.daily());
        return transaction.rowsWithGenericPlan(sql).stream()
                .map(row -> new TimeWindow(Database.time(row, "from_time"), Database.time(row, "to_time")))
                .toList();
    }
}
