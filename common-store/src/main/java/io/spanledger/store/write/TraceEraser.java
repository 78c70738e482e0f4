package io.spanledger.store.write;

import io.spanledger.model.text.Texts;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import javax.sql.DataSource;

/** Deletes traces and sessions with all their content. Their amounts stay in the ledger, without the ids and the trace's name. */
@Singleton
public class TraceEraser {
    private static final Sql TRACES_OF_SESSIONS =
            Sql.of("SELECT trace_id FROM traces WHERE project = :project AND session_id = ANY(:sessions)");
    private static final Sql DELETE_FEEDBACK =
            Sql.of("DELETE FROM feedback WHERE project = :project AND session_id = ANY(:sessions)");

    private static final Sql EXPIRED_TRACES_OF_SESSIONS = Sql.of("""
        SELECT trace_id FROM calls c WHERE project = :project AND session_id = ANY(:sessions) AND trace_id IS NOT NULL
        AND NOT EXISTS (SELECT FROM traces WHERE project = c.project AND trace_id = c.trace_id)
        """);

    /** A gateway's trace names no session, yet it has the same prompt and answer as the trace that counts its calls. */
    private static final Sql COPIES = Sql.of("""
        SELECT trace_id FROM traces t
        WHERE project = :project AND session_id IS NULL AND call_count = 0
          AND trace_id = ANY(ARRAY(SELECT other_trace_id FROM call_links WHERE project = :project AND trace_id = ANY(:traces)))
          AND NOT EXISTS (
                SELECT FROM call_links l WHERE project = t.project AND trace_id = t.trace_id AND other_trace_id <> ALL(:traces)
                    AND EXISTS (SELECT FROM traces WHERE project = l.project AND trace_id = l.other_trace_id))
        """);

    /** A coding agent's records name their session, and need not belong to any of its traces. */
    private static final Sql LOGS_OF_SESSIONS = Sql.of("logs WHERE project = :project AND session = ANY(:hashes)");

    private static final Sql LOG_TIMES = Sql.of("SELECT DISTINCT time, trace_id FROM :logs");
    private static final Sql DELETE_LOGS = Sql.of(
            "DELETE FROM :logs AND time BETWEEN :from AND :to RETURNING project, inputs || outputs || others AS used");

    /** It deletes and inserts, since TimescaleDB cannot update a key in a compressed chunk. */
    private static final Sql ANONYMIZE_CALLS = Sql.of("""
        WITH deleted AS (DELETE FROM calls WHERE :ofTraces RETURNING *)
        INSERT INTO calls SELECT anonymous.* FROM deleted, jsonb_populate_record(NULL::calls,
            to_jsonb(deleted) - '{trace_id,span_id,user_id,session_id,trace_name}'::text[]
                || jsonb_build_object('version', greatest(version + 1, :version))) anonymous
        """);

    private static final Sql OBSERVATIONS =
            Sql.of("SELECT trace_id, span_id FROM spans WHERE :ofTraces AND client_span_id <> ''");

    private final DataSource database;

    public TraceEraser(DataSource database) {
        this.database = database;
    }

    /** Ids that are not stored are recorded all the same: their spans may be on the way. False without the project. */
    public boolean erase(String projectId, List<UUID> traceIds, List<String> sessionIds) throws SQLException {
        List<String> sessions = sessionIds.stream().map(Texts::storable).toList();
        boolean found = ProjectLock.runExclusively(database, projectId, transaction -> {
                    erase(transaction, new HashSet<>(traceIds), sessions);
                    return true;
                })
                .isPresent();
        ContentSweep.sweep(database, projectId);
        return found;
    }

    /** Adds the records' traces to those that are to be erased. */
    private static void eraseLogs(ProjectTransaction transaction, Set<UUID> traces, List<String> sessions)
            throws SQLException {
        Sql logs = LOGS_OF_SESSIONS.with(
                "hashes", sessions.stream().map(Deletions::ofSession).toList());
        List<Instant> times = new ArrayList<>();
        transaction.forEach(LOG_TIMES.with("logs", logs), row -> {
            times.add(Jdbc.time(row, "time"));
            Optional.ofNullable(row.getObject("trace_id", UUID.class)).ifPresent(traces::add);
        });
        if (!times.isEmpty()) {
            ContentSweep.deleteAndListContents(
                    transaction,
                    DELETE_LOGS
                            .with("logs", logs)
                            .with("from", Collections.min(times))
                            .with("to", Collections.max(times)));
            LogBlocks.removeWordsAt(transaction, times);
        }
    }

    private static void erase(ProjectTransaction transaction, Set<UUID> traces, List<String> sessions)
            throws SQLException {
        if (!sessions.isEmpty()) {
            traces.addAll(transaction.ids(TRACES_OF_SESSIONS.with("sessions", sessions)));
            traces.addAll(transaction.ids(EXPIRED_TRACES_OF_SESSIONS.with("sessions", sessions)));
            eraseSessions(transaction, sessions);
            eraseLogs(transaction, traces, sessions);
            traces.addAll(copiesOf(transaction, traces));
        }
        eraseTraces(transaction, traces, TraceRemoval.times(transaction, "calls", "start_time", traces));
    }

    /** Leaves their traces to the caller. Returns how many scores and comments went. */
    static int eraseSessions(ProjectTransaction transaction, List<String> sessions) throws SQLException {
        Deletions.record(
                transaction, sessions.stream().map(Deletions::ofSession).toList());
        return transaction.execute(DELETE_FEEDBACK.with("sessions", sessions));
    }

    static Set<UUID> copiesOf(ProjectTransaction transaction, Set<UUID> traces) throws SQLException {
        return transaction.ids(COPIES.with("traces", List.copyOf(traces)));
    }

    /** Takes the times of the traces' calls, and returns how many calls were anonymized. */
    static int eraseTraces(ProjectTransaction transaction, Set<UUID> traces, List<Instant> callTimes)
            throws SQLException {
        Deletions.record(transaction, traces);
        recordObservations(transaction, traces);
        TraceRemoval.remove(transaction, traces);
        int calls = callTimes.isEmpty()
                ? 0
                : transaction.execute(ANONYMIZE_CALLS.with("ofTraces", StoredTrace.rowsOf(traces, callTimes)));
        transaction.markStale(callTimes);
        transaction.invalidateCaches();
        return calls;
    }

    private static void recordObservations(ProjectTransaction transaction, Set<UUID> traces) throws SQLException {
        for (List<StoredTrace> group : StoredTrace.inGroups(TraceTable.load(transaction, traces))) {
            Map<Long, UUID> observations = new HashMap<>();
            transaction.forEach(
                    OBSERVATIONS.with("ofTraces", StoredTrace.rowsOf(group)),
                    row -> observations.put(row.getLong("span_id"), row.getObject("trace_id", UUID.class)));
            Deletions.recordObservations(transaction, observations);
        }
    }
}
