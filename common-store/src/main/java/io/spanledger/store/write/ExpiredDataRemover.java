package io.spanledger.store.write;

import io.spanledger.store.batch.DeadLetterState;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import javax.sql.DataSource;

/** Removes what a project has kept for long enough, in short transactions between which its writers go on. */
public final class ExpiredDataRemover {
    private static final Sql BATCH = Sql.literal(5_000);

    /** The oldest traces, up to 500 of them or about 20,000 spans. */
    private static final Sql OLD_TRACES = Sql.of("""
        SELECT trace_id FROM (
            SELECT trace_id, sum(span_count) OVER (ORDER BY start_time, trace_id) - span_count AS before FROM (
                SELECT * FROM traces WHERE project = :project AND start_time < :before AND end_time < :before
                ORDER BY start_time LIMIT 500) old) counted
        WHERE before < 20000
        """);

    /** Traces that have log records, and whose spans never came. */
    private static final Sql OLD_TRACES_OF_LOGS = Sql.of("""
        SELECT trace_id FROM logs l WHERE project = :project AND time < :before AND trace_id IS NOT NULL
        AND (SELECT true FROM traces WHERE project = l.project AND trace_id = l.trace_id) IS NULL
        AND (SELECT true FROM logs WHERE project = l.project AND trace_id = l.trace_id AND time >= :before LIMIT 1) IS NULL
        LIMIT 500
        """);

    private static final Sql DELETE_FEEDBACK = Sql.of("""
        DELETE FROM feedback WHERE ctid = ANY(ARRAY(
            SELECT ctid FROM feedback f WHERE project = :project AND time < :before
            AND NOT EXISTS (SELECT FROM traces WHERE project = f.project AND trace_id = f.trace_id)
            AND NOT EXISTS (SELECT FROM sessions WHERE project = f.project AND session_id = f.session_id) LIMIT :batch))
        """).with("batch", BATCH);

    /** However short the retention, a deletion outlasts the automatic retries of a dead letter, and its last week. */
    private static final Sql DELETE_DELETIONS = Sql.of("""
        DELETE FROM deletions WHERE ctid = ANY(ARRAY(
            SELECT ctid FROM deletions WHERE project = :project AND recorded_at < :before AND deleted_at < :oldestLetter LIMIT :batch))
        """).with("batch", BATCH);

    /** An export of a time range that overlaps these warns that it is incomplete. */
    private static final Sql RECORD_EXPIRY = Sql.of("""
        UPDATE projects SET :expired = range_merge(coalesce(:expired, removed), removed)
        FROM (SELECT tstzrange(min(start_time), max(start_time), '[]') AS removed FROM :rows HAVING count(*) > 0) batch WHERE key = :project
        """);

    private static final Sql RECORD_TRACES = RECORD_EXPIRY
            .with("expired", Sql.identifier("expired_traces"))
            .with("rows", Sql.of("traces WHERE project = :project AND trace_id = ANY(:traces)"));
    private static final Sql RECORD_CALLS = RECORD_EXPIRY
            .with("expired", Sql.identifier("expired_calls"))
            .with("rows", Sql.of("unnest(:times::timestamptz[]) start_time"));

    private static final Sql LAST_OF_BATCH = Sql.of("SELECT :time FROM :rows ORDER BY :time OFFSET :batch LIMIT 1")
            .with("batch", BATCH);

    private static final TimeTable UNTRACED_LOGS = new TimeTable(
            Sql.of("logs WHERE project = :project AND time < :before AND trace_id IS NULL"),
            "time",
            Sql.of("DELETE FROM :rows RETURNING project, inputs || outputs || others AS used"));

    private static final TimeTable METRIC_POINTS = new TimeTable(
            Sql.of("metric_points WHERE project = :project AND time < :before"),
            "time",
            Sql.of("DELETE FROM :rows RETURNING project, ARRAY[description, resource, scope] AS used"));

    private static final TimeTable CALLS =
            new TimeTable(Sql.of("calls WHERE project = :project AND start_time < :before"), "start_time", Sql.of("""
        WITH deleted AS (DELETE FROM :rows RETURNING project, call_id, start_time, version),
        announced AS (INSERT INTO tombstones (project, kind, id, version)
                      SELECT project, 'call', call_id, greatest(:version, version + 1) FROM deleted)
        SELECT start_time FROM deleted
        """));

    private final DataSource database;
    private final String projectId;

    public ExpiredDataRemover(DataSource database, String projectId) {
        this.database = database;
        this.projectId = projectId;
    }

    /** Everything but the ledger. Returns how many traces went. */
    public long removeTraces(Instant before) throws SQLException {
        long traces = repeatUntilDone(transaction -> remove(transaction, OLD_TRACES.with("before", before)));
        repeatUntilDone(transaction -> remove(transaction, OLD_TRACES_OF_LOGS.with("before", before)));
        repeatUntilDone(transaction -> transaction.execute(DELETE_FEEDBACK.with("before", before)));
        repeatUntilDone(transaction -> MediaTables.removeWithoutTrace(transaction, before));
        for (TimeTable table : List.of(UNTRACED_LOGS, METRIC_POINTS)) {
            repeatUntilDone(transaction ->
                    ContentSweep.deleteAndListContents(transaction, table.deleteBatch(transaction, before)) ? 1 : 0);
        }
        ProjectLock.runExclusively(
                database, projectId, transaction -> LogBlocks.removeWordsBefore(transaction, before));
        ContentSweep.sweep(database, projectId);
        return traces;
    }

    /** Returns how many calls went. */
    public long removeCalls(Instant before) throws SQLException {
        long calls = repeatUntilDone(transaction -> {
            List<Instant> times =
                    transaction.list(CALLS.deleteBatch(transaction, before), row -> Jdbc.time(row, "start_time"));
            recordRemovedCalls(transaction, times);
            return times.size();
        });
        repeatUntilDone(transaction -> transaction.execute(DELETE_DELETIONS
                .with("before", before)
                .with("oldestLetter", Instant.now().minus(DeadLetterState.LONGEST_LIFE))));
        return calls;
    }

    /** Takes a time in each minute that has lost calls, among them the first and the last. */
    static void recordRemovedCalls(ProjectTransaction transaction, List<Instant> times) throws SQLException {
        transaction.markStale(times);
        transaction.execute(RECORD_CALLS.with("times", times));
    }

    static void remove(ProjectTransaction transaction, Collection<UUID> traces) throws SQLException {
        transaction.execute(RECORD_TRACES.with("traces", traces));
        TraceRemoval.remove(transaction, traces);
    }

    long repeatUntilDone(ProjectLock.Work<Integer> batch) throws SQLException {
        long total = 0;
        int count;
        do {
            count = ProjectLock.runExclusively(database, projectId, transaction -> {
                        int removed = batch.in(transaction);
                        if (removed > 0) {
                            transaction.invalidateCaches();
                        }
                        return removed;
                    })
                    .orElse(0);
            total += count;
        } while (count > 0 && !Thread.currentThread().isInterrupted());
        return total;
    }

    private static int remove(ProjectTransaction transaction, Sql traceIds) throws SQLException {
        Set<UUID> ids = transaction.ids(traceIds);
        if (!ids.isEmpty()) {
            remove(transaction, ids);
        }
        return ids.size();
    }

    /**
     * A hypertable, whose batches are ranges of time, since a compressed row has no {@code ctid}.
     *
     * @param rows the table and the condition for its rows up to {@code :before}
     * @param deletion deletes those {@code :rows}
     */
    private record TimeTable(Sql rows, String timeColumn, Sql deletion) {
        /** The statement that deletes the oldest batch. */
        Sql deleteBatch(ProjectTransaction transaction, Instant before) throws SQLException {
            Sql last = LAST_OF_BATCH.with("time", Sql.identifier(timeColumn)).with("rows", rows.with("before", before));
            Instant end = transaction
                    .list(last, row -> Jdbc.time(row, timeColumn).plus(1, ChronoUnit.MICROS))
                    .stream()
                    .filter(before::isAfter)
                    .findFirst()
                    .orElse(before);
            return deletion.with("rows", rows.with("before", end));
        }
    }
}
