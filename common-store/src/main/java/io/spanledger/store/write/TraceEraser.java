package io.spanledger.store.write;

import io.spanledger.model.text.Texts;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** Deletes traces and sessions with all their content. Their amounts stay in the ledger, without the ids. */
@Singleton
public class TraceEraser {
    private final DataSource database;

    public TraceEraser(DataSource database) {
        this.database = database;
    }

    /** Ids that are not stored are recorded all the same: their spans may be on the way. False without the project. */
    public boolean erase(String projectId, List<UUID> traceIds, List<String> sessionIds) throws SQLException {
        String[] sessions = sessionIds.stream().map(Texts::storable).toArray(String[]::new);
        boolean found = ProjectLock.alone(database, projectId, change -> {
                    erase(change, new HashSet<>(traceIds), sessions);
                    return true;
                })
                .isPresent();
        ContentSweep.sweep(database, projectId);
        return found;
    }

    private static void erase(ProjectTransaction change, Set<UUID> traces, String[] sessions) throws SQLException {
        if (sessions.length > 0) {
            List<Object> wanted = List.of((Object) sessions);
            traces.addAll(change.ids("SELECT trace_id FROM traces WHERE project = ? AND session_id = ANY(?)", wanted));
            // The ledger also knows the traces that have expired.
            traces.addAll(change.ids(
                    "SELECT trace_id FROM calls c WHERE project = ? AND session_id = ANY(?) AND trace_id IS NOT NULL"
                            + " AND NOT EXISTS (SELECT FROM traces WHERE project = c.project AND trace_id = c.trace_id)",
                    wanted));
            change.update("DELETE FROM feedback WHERE project = ? AND session_id = ANY(?)", List.of(wanted));
        }
        Deletions.record(
                change,
                Stream.concat(traces.stream(), Arrays.stream(sessions).map(Deletions::ofSession))
                        .toList());
        TraceRemoval.remove(change, traces);
        List<Instant> called = TraceRemoval.times(change, "calls", "start_time", traces);
        if (!called.isEmpty()) {
            // TimescaleDB cannot update a key in a compressed chunk.
            change.update(
                    "WITH gone AS (DELETE FROM calls" + StoredTrace.ROWS_OF + " RETURNING *)"
                            + " INSERT INTO calls SELECT anonymous.* FROM gone, jsonb_populate_record(NULL::calls,"
                            + " to_jsonb(gone) - '{trace_id,span_id,user_id,session_id}'::text[] || jsonb_build_object('version', greatest(version + 1, ?))) anonymous",
                    List.of(List.of(traces, Collections.min(called), Collections.max(called), change.version())));
            change.markStale(called);
        }
        change.outdateCaches();
    }
}
