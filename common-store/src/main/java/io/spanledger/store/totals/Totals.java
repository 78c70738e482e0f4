package io.spanledger.store.totals;

import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Answers questions about the ledger, exactly as it is in one reading. */
public final class Totals {
    private static final String STALE = """
        SELECT lower(stale) AS from_time, upper(stale) AS to_time FROM unnest((
            SELECT range_agg(tstzrange(from_time, to_time)) FROM stale_totals
            WHERE project = ANY($1::integer[]) AND from_time < $3 AND to_time > $2 AND ($4 OR NOT daily_only))) stale
        """;

    private static final String EXTENT = """
        SELECT min((SELECT start_time FROM calls WHERE project = key ORDER BY start_time LIMIT 1)) AS first,
               max((SELECT start_time FROM calls WHERE project = key ORDER BY start_time DESC LIMIT 1)) AS last
        FROM unnest($1::integer[]) key
        """;

    private final ReadTransaction transaction;
    private final Map<Sql.Rendered, List<TimeWindow>> stale = new HashMap<>();

    public Totals(ReadTransaction transaction) {
        this.transaction = transaction;
    }

    public List<AggregateRow> groups(AggregateQuery query) {
        Sql sql = TotalsSql.of(query, rollup -> stale(query.calls(), rollup));
        return (Rollup.fitting(query).isPresent() ? transaction.rowsByOnePlan(sql) : transaction.rows(sql))
                .stream().map(row -> new AggregateRow(query, row)).toList();
    }

    /** For a question without groups. */
    public AggregateRow total(AggregateQuery query) {
        return groups(query).get(0);
    }

    /** From the first call of some projects to just after their last. Empty if they have none. */
    public Optional<TimeWindow> extent(List<Integer> projects) {
        return Optional.of(transaction
                        .rowsByOnePlan(Sql.positioned(EXTENT, projects))
                        .get(0))
                .filter(row -> row.getValue("first") != null)
                .map(row -> new TimeWindow(
                        Database.time(row, "first"), Database.time(row, "last").plus(1, ChronoUnit.MICROS)));
    }

    private List<TimeWindow> stale(CallFilter calls, Rollup rollup) {
        Sql sql = Sql.positioned(
                STALE, calls.projects(), calls.during().from(), calls.during().to(), rollup.isDailyOnly());
        return stale.computeIfAbsent(
                sql.numbered(),
                first -> transaction.rowsByOnePlan(sql).stream()
                        .map(row -> new TimeWindow(Database.time(row, "from_time"), Database.time(row, "to_time")))
                        .toList());
    }
}
