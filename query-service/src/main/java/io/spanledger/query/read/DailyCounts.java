package io.spanledger.query.read;

import io.spanledger.query.request.TimeRange;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.sql.Sql;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Counts what starts within a time range: whole days from the tallies, and only its ends from the rows. */
public final class DailyCounts {
    private static final Instant FIRST = Instant.EPOCH;
    private static final Instant LAST = Instant.parse("9999-01-01T00:00:00Z");

    private static final Sql WHOLE_DAYS = Sql.of("""
    SELECT coalesce(sum(:column), 0)::bigint FROM tallies
    WHERE day >= :from AND day < :to AND project = (SELECT key FROM projects WHERE id = :id AND deleted_at IS NULL)""");

    private DailyCounts() {}

    /** Takes the table of traces, sessions or spans, and its start time. */
    public static long count(Snapshot snapshot, Table table, Field start, String projectId, TimeRange range) {
        Instant from = range.from();
        Instant to = range.to();
        Instant firstDay = from == null
                ? FIRST
                : from.minusNanos(1).truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(1));
        Instant endDay = to == null ? LAST : to.truncatedTo(ChronoUnit.DAYS);
        // Spans are tallied under the day on which their trace starts.
        if (!firstDay.isBefore(endDay) || (table == SpanFields.TABLE && (from != null || to != null))) {
            return snapshot.count(table, projectId, range.on(start), Long.MAX_VALUE);
        }
        long days = snapshot.number(WHOLE_DAYS
                .with("column", Sql.identifier(table.name()))
                .with("from", firstDay)
                .with("to", endDay)
                .with("id", projectId));
        return days
                + (from == null
                        ? 0
                        : snapshot.count(table, projectId, new TimeRange(from, firstDay).on(start), Long.MAX_VALUE))
                + (to == null
                        ? 0
                        : snapshot.count(table, projectId, new TimeRange(endDay, to).on(start), Long.MAX_VALUE));
    }
}
