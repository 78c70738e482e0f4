package io.spanledger.store.write;

import io.spanledger.store.sql.Jdbc;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import javax.sql.DataSource;

/** Removes what a project has kept for long enough, in short transactions between which its writers go on. */
public final class ExpiredDataRemover {
    private static final int BATCH = 5_000;

    /** The oldest traces, up to 500 of them or about 20,000 spans. */
    private static final String OLD_TRACES = """
        SELECT trace_id FROM (
            SELECT trace_id, sum(span_count) OVER (ORDER BY start_time, trace_id) - span_count AS before FROM (
                SELECT * FROM traces WHERE project = ? AND start_time < ? AND end_time < ? ORDER BY start_time LIMIT 500) old) counted
        WHERE before < 20000
        """;

    /** Those whose spans never came. */
    private static final String OLD_TRACES_OF_LOGS = """
        SELECT trace_id FROM logs l WHERE project = ? AND time < ? AND trace_id IS NOT NULL
        AND (SELECT true FROM traces WHERE project = l.project AND trace_id = l.trace_id) IS NULL
        AND (SELECT true FROM logs WHERE project = l.project AND trace_id = l.trace_id AND time >= ? LIMIT 1) IS NULL LIMIT 500
        """;

    private static final String OLD_FEEDBACK = """
        DELETE FROM feedback WHERE ctid = ANY(ARRAY(
            SELECT ctid FROM feedback f WHERE project = ? AND time < ?
            AND NOT EXISTS (SELECT FROM traces WHERE project = f.project AND trace_id = f.trace_id)
            AND NOT EXISTS (SELECT FROM sessions WHERE project = f.project AND session_id = f.session_id) LIMIT %d))
        """.formatted(BATCH);

    private final DataSource database;
    private final String projectId;

    public ExpiredDataRemover(DataSource database, String projectId) {
        this.database = database;
        this.projectId = projectId;
    }

    /** Everything but the ledger. Returns how many traces went. */
    public long removeTraces(Instant before) throws SQLException {
        long traces = repeat(change -> remove(change, OLD_TRACES, before));
        repeat(change -> remove(change, OLD_TRACES_OF_LOGS, before));
        repeat(change -> change.update(OLD_FEEDBACK, List.of(List.of(before))));
        repeat(change -> removeRows(change, "logs", " AND trace_id IS NULL", "inputs || outputs || others", before));
        repeat(change -> removeRows(change, "metric_points", "", "ARRAY[description, resource, scope]", before));
        ContentSweep.sweep(database, projectId);
        return traces;
    }

    /** Returns how many calls went. */
    public long removeCalls(Instant before) throws SQLException {
        long calls = repeat(change -> {
            List<Instant> times = new ArrayList<>();
            change.query(
                    "WITH gone AS (DELETE FROM calls WHERE project = ? AND start_time < ? RETURNING project, call_id, start_time, version),"
                            + " buried AS (INSERT INTO tombstones (project, kind, id, version) SELECT project, 'call', call_id, greatest(?, version + 1) FROM gone)"
                            + " SELECT start_time FROM gone",
                    List.of(endOfBatch(change, "calls", "start_time", "", before), change.version()),
                    row -> times.add(Jdbc.time(row, "start_time")));
            change.markStale(times);
            return times.size();
        });
        repeat(change -> change.update(
                "DELETE FROM deletions WHERE ctid = ANY(ARRAY(SELECT ctid FROM deletions WHERE project = ? AND recorded_at < ? LIMIT "
                        + BATCH + "))",
                List.of(List.of(before))));
        return calls;
    }

    /** Until a batch finds nothing. */
    private long repeat(ProjectLock.Work<Integer> batch) throws SQLException {
        long total = 0;
        int count;
        do {
            count = ProjectLock.alone(database, projectId, change -> {
                        int removed = batch.in(change);
                        if (removed > 0) {
                            change.outdateCaches();
                        }
                        return removed;
                    })
                    .orElse(0);
            total += count;
        } while (count > 0 && !Thread.currentThread().isInterrupted());
        return total;
    }

    private static int remove(ProjectTransaction change, String which, Instant before) throws SQLException {
        Set<UUID> ids = change.ids(which, List.of(before, before));
        if (!ids.isEmpty()) {
            TraceRemoval.remove(change, ids);
        }
        return ids.size();
    }

    private static int removeRows(
            ProjectTransaction change, String table, String condition, String used, Instant before)
            throws SQLException {
        return ContentSweep.loosen(
                        change,
                        "DELETE FROM " + table + " WHERE project = ? AND time < ?" + condition + " RETURNING project, "
                                + used + " AS used",
                        List.of(endOfBatch(change, table, "time", condition, before)))
                ? 1
                : 0;
    }

    private static Instant endOfBatch(
            ProjectTransaction change, String table, String time, String condition, Instant before)
            throws SQLException {
        List<Instant> ends = new ArrayList<>(List.of(before));
        change.query(
                "SELECT %2$s FROM %1$s WHERE project = ? AND %2$s < ?%3$s ORDER BY %2$s OFFSET %4$d LIMIT 1"
                        .formatted(table, time, condition, BATCH),
                List.of(before),
                row -> ends.add(Jdbc.time(row, time).plus(1, ChronoUnit.MICROS)));
        return Collections.min(ends);
    }
}
