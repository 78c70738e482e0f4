package io.spanledger.store.write;

import io.spanledger.store.sql.Jdbc;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/** Removes traces with all that belongs to them, but for their calls. The project's writers must be held off. */
final class TraceRemoval {
    private static final String OF_TRACES = " WHERE project = ? AND trace_id = ANY(?)";

    private TraceRemoval() {}

    /** An id may also be one that only has log records or feedback. The contents are left to a {@link ContentSweep}. */
    static void remove(ProjectTransaction change, Collection<UUID> ids) throws SQLException {
        List<StoredTrace> traces = TraceTable.load(change, ids);
        if (!traces.isEmpty()) {
            Deletions.recordBilling(change, traces);
            change.update("DELETE FROM spans" + StoredTrace.ROWS_OF, List.of(StoredTrace.rowsOf(traces)));
            change.update(
                    "WITH gone AS (DELETE FROM traces" + OF_TRACES + " RETURNING project, trace_id, version)"
                            + " INSERT INTO tombstones (project, kind, id, version) SELECT project, 'trace', trace_id, greatest(?, version + 1) FROM gone",
                    List.of(List.of(ids, change.version())));
            TraceTable.refreshSessions(
                    change, traces.stream().map(StoredTrace::sessionId).collect(Collectors.toSet()));
        }
        List<Instant> logged = times(change, "logs", "time", ids);
        if (!logged.isEmpty()) {
            change.update(
                    "DELETE FROM logs" + OF_TRACES + " AND time BETWEEN ? AND ?",
                    List.of(List.of(ids, Collections.min(logged), Collections.max(logged))));
        }
        for (String table : List.of("feedback", "trace_words")) {
            change.update("DELETE FROM " + table + OF_TRACES, List.of(List.of(ids)));
        }
        ContentSweep.loosen(
                change,
                "DELETE FROM trace_contents" + OF_TRACES + " RETURNING project, inputs || outputs || others AS used",
                List.of(ids));
    }

    /** When the traces have rows in a time table. A change without bounds of time would decompress every chunk. */
    static List<Instant> times(ProjectTransaction change, String table, String column, Collection<UUID> ids)
            throws SQLException {
        List<Instant> times = new ArrayList<>();
        change.query(
                "SELECT DISTINCT " + column + " FROM " + table + OF_TRACES,
                List.of(ids),
                row -> times.add(Jdbc.time(row, column)));
        return times;
    }
}
