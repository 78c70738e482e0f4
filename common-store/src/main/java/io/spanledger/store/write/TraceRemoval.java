package io.spanledger.store.write;

import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** Removes traces with all that belongs to them, except their calls. The project's writers must be blocked. */
final class TraceRemoval {
    private static final Sql DELETE = Sql.of("DELETE FROM :table WHERE project = :project AND trace_id = ANY(:traces)");
    private static final Sql DELETE_SPANS = Sql.of("DELETE FROM spans WHERE :ofTraces");
    private static final Sql DELETE_LOGS = Sql.of(
            "DELETE FROM logs WHERE project = :project AND trace_id = ANY(:traces) AND time BETWEEN :from AND :to");
    private static final Sql LOGS_SHOWN =
            Sql.of("logs WHERE project = :project AND shown_in_trace = ANY(:traces) AND time BETWEEN :from AND :to");
    private static final Sql SELECT_TIMES =
            Sql.of("SELECT DISTINCT :time FROM :table WHERE project = :project AND trace_id = ANY(:traces)");

    private static final Sql DELETE_TRACES = Sql.of("""
        WITH deleted AS (DELETE FROM traces WHERE project = :project AND trace_id = ANY(:traces) RETURNING project, trace_id, version)
        INSERT INTO tombstones (project, kind, id, version)
        SELECT project, 'trace', trace_id, greatest(:version, version + 1) FROM deleted
        """);

    private static final Sql DELETE_USES = Sql.of("""
        DELETE FROM trace_contents WHERE project = :project AND trace_id = ANY(:traces)
        RETURNING project, inputs || outputs || others AS used
        """);

    /** The indexer is replacing a row that is locked, and waiting for it could deadlock. */
    private static final Sql DELETE_EXAMPLES = Sql.of("""
            DELETE FROM attribute_examples WHERE project = :project AND (key_hash, slot) IN (SELECT key_hash, slot
                FROM attribute_examples WHERE project = :project AND trace_id = ANY(:traces) FOR UPDATE SKIP LOCKED)
            """);

    /** A session goes with its last trace, and so does its score. */
    private static final Sql DELETE_FEEDBACK_OF_SESSIONS = Sql.of("""
        DELETE FROM feedback f WHERE project = :project AND session_id = ANY(:sessions) AND trace_id IS NULL
            AND NOT EXISTS (SELECT FROM sessions WHERE project = f.project AND session_id = f.session_id)
        """);

    private TraceRemoval() {}

    /** An id may also be one that only has log records or feedback. The contents are left to a {@link ContentSweep}. */
    static void remove(ProjectTransaction transaction, Collection<UUID> ids) throws SQLException {
        List<StoredTrace> traces = TraceTable.load(transaction, ids);
        if (!traces.isEmpty()) {
            Deletions.recordBilling(transaction, traces);
            removeLogsShownIn(transaction, traces);
            transaction.execute(DELETE_SPANS.with("ofTraces", StoredTrace.rowsOf(traces)));
            transaction.execute(DELETE_TRACES.with("traces", ids));
            Set<String> sessions = traces.stream()
                    .map(StoredTrace::sessionId)
                    .filter(Objects::nonNull)
                    .collect(Collectors.toSet());
            SessionChanges changes = new SessionChanges();
            traces.forEach(changes::remove);
            changes.write(transaction);
            transaction.execute(DELETE_FEEDBACK_OF_SESSIONS.with("sessions", sessions));
        }
        List<Instant> logTimes = times(transaction, "logs", "time", ids);
        if (!logTimes.isEmpty()) {
            transaction.execute(DELETE_LOGS
                    .with("traces", ids)
                    .with("from", Collections.min(logTimes))
                    .with("to", Collections.max(logTimes)));
            LogBlocks.removeWordsAt(transaction, logTimes);
        }
        for (String table : List.of("feedback", "reported_calls", "call_links")) {
            transaction.execute(DELETE.with("table", Sql.identifier(table)).with("traces", ids));
        }
        MediaTables.removeOfTraces(transaction, ids);
        GrowingTraceTable.delete(transaction, ids);
        ContentSweep.deleteAndListContents(transaction, DELETE_USES.with("traces", ids));
        // The statement above has waited for an indexer that was writing these.
        for (String table : List.of("trace_words", "trace_attributes")) {
            transaction.execute(DELETE.with("table", Sql.identifier(table)).with("traces", ids));
        }
        transaction.execute(DELETE_EXAMPLES.with("traces", ids));
    }

    /** The margin is for a record whose span its trace had no room for. */
    private static void removeLogsShownIn(ProjectTransaction transaction, List<StoredTrace> traces)
            throws SQLException {
        Sql logs =
                LOGS_SHOWN.with("traces", traces.stream().map(StoredTrace::id).toList());
        List<Instant> times = transaction.list(
                Sql.of("SELECT DISTINCT time FROM :logs")
                        .with(
                                "logs",
                                logs.with(
                                                "from",
                                                Collections.min(traces, Comparator.comparing(StoredTrace::start))
                                                        .start()
                                                        .minus(Duration.ofDays(1)))
                                        .with(
                                                "to",
                                                Collections.max(traces, Comparator.comparing(StoredTrace::end))
                                                        .end()
                                                        .plus(Duration.ofDays(1)))),
                row -> Jdbc.time(row, "time"));
        if (!times.isEmpty()) {
            transaction.execute(Sql.of("DELETE FROM :logs")
                    .with("logs", logs.with("from", Collections.min(times)).with("to", Collections.max(times))));
            LogBlocks.removeWordsAt(transaction, times);
        }
    }

    /** When the traces have rows in a hypertable. A change without bounds of time would decompress every chunk. */
    static List<Instant> times(ProjectTransaction transaction, String table, String column, Collection<UUID> ids)
            throws SQLException {
        return transaction.list(
                SELECT_TIMES
                        .with("time", Sql.identifier(column))
                        .with("table", Sql.identifier(table))
                        .with("traces", ids),
                row -> Jdbc.time(row, column));
    }
}
