package io.spanledger.store.write;

import io.spanledger.model.privacy.UserIds;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** Removes the rows that an erasure has found to be a user's, in short transactions between which the project's writers go on. */
public final class UserDataRemover {
    private static final int MAX_TRACES = 200;

    /** The columns of the ledger in which an application may have put the id, besides those that a deletion clears anyway. */
    private static final List<String> LABELS = List.of(
            "team", "department", "environment", "release", "service", "agent_name", "prompt_name", "prompt_version");

    /** The values of those columns, with the tags and the own dimensions, as an array. */
    public static final Sql LABELS_OF_CALL = Sql.of(
                    "ARRAY[:columns] || tags || ARRAY(SELECT value FROM jsonb_each_text(dimensions))")
            .with("columns", Sql.columns(LABELS));

    private static final Sql CLEAR_MENTIONS = Sql.of("""
        UPDATE calls SET :labels,
            tags = (SELECT array_agg(tag) FROM unnest(tags) tag WHERE tag !~ :mention),
            dimensions = (SELECT jsonb_object_agg(key, value) FROM jsonb_each_text(dimensions) WHERE value !~ :mention),
            version = greatest(:version, version + 1)
        WHERE :rows AND EXISTS (SELECT FROM unnest(:all) label WHERE label ~ :mention)
        """)
            .with("labels", Sql.perColumn(":column = CASE WHEN :column !~ :mention THEN :column END", LABELS))
            .with("all", LABELS_OF_CALL);

    private static final Sql FIRST_AND_LAST_CALLS = Sql.of("""
        SELECT trace_id, min(start_time) AS first, max(start_time) AS last FROM calls
        WHERE project = :project AND trace_id = ANY(:traces) GROUP BY trace_id
        """);

    private static final Sql CALL_TIMES = Sql.of("SELECT DISTINCT start_time FROM calls WHERE :rows");

    private static final Sql CALLS_BY_ID =
            Sql.of("project = :project AND call_id = ANY(:calls) AND start_time BETWEEN :from AND :to");

    /** The trace that counts a call keeps what the user's trace knew of it. */
    private static final Sql CLEAR_LINKS = Sql.of("""
        UPDATE call_links SET counterpart = (counterpart - '{default_owner,dimensions}'::text[]) || jsonb_build_object('labels',
            (SELECT coalesce(jsonb_object_agg(key, value), '{}') FROM jsonb_each_text(counterpart -> 'labels')
             WHERE key <> ALL('{user_id,session_id}') AND (key <> ALL(:labels::text[]) OR value !~ :mention)))
        WHERE project = :project AND other_trace_id = ANY(:traces) AND counterpart IS NOT NULL
            AND trace_id = ANY(ARRAY(SELECT other_trace_id FROM call_links WHERE project = :project AND trace_id = ANY(:traces)))
        """).with("labels", LABELS);

    private static final Sql SESSIONS_OF_CALLS =
            Sql.of("SELECT DISTINCT session_id FROM calls WHERE :rows AND session_id IS NOT NULL");

    private static final Sql ADD_SESSIONS = Sql.of("""
        INSERT INTO user_erasure_sessions (erasure, project, hash, session_id)
        SELECT :erasure, :project, * FROM unnest(:hashes::uuid[], :sessions::text[]) ON CONFLICT DO NOTHING
        """);

    private static final Sql COUNT =
            Sql.of("UPDATE user_erasures SET traces = traces + :traces, calls = calls + :calls WHERE id = :erasure");

    private static final Sql DELETE_LOGS = Sql.of("""
        DELETE FROM logs WHERE project = :project AND id = ANY(:ids) AND time BETWEEN :from AND :to
        RETURNING project, inputs || outputs || others AS used""");

    private static final Sql DELETE_POINTS = Sql.of("""
        DELETE FROM metric_points WHERE project = :project AND time BETWEEN :from AND :to
            AND (series, time) IN (SELECT * FROM unnest(:ids::uuid[], :times::timestamptz[]))
        RETURNING project, ARRAY[description, resource, scope] AS used""");

    private final DataSource database;
    private final String projectId;
    private final int project;
    private final UUID erasure;
    private final UserIds user;

    public UserDataRemover(DataSource database, String projectId, int project, UUID erasure, UserIds user) {
        this.database = database;
        this.projectId = projectId;
        this.project = project;
        this.erasure = erasure;
        this.user = user;
    }

    /** A row of a hypertable: a call, a log record, or a data point by its series. */
    public record TimedId(UUID id, Instant time) {}

    /** The traces may have expired, or may have no spans yet. Their sessions are noted for a later step. */
    public void removeTraces(Collection<UUID> ids) throws SQLException {
        Set<UUID> remaining = new LinkedHashSet<>(ids);
        Map<UUID, List<Instant>> knownCalls = firstAndLastCalls(remaining);
        while (!remaining.isEmpty()) {
            List<UUID> next = remaining.stream().limit(MAX_TRACES).toList();
            remaining.removeAll(ProjectLock.runExclusively(
                            database, projectId, transaction -> removeSome(transaction, next, knownCalls))
                    .orElse(remaining));
        }
    }

    /** It searches the whole ledger, so it runs once for all traces, and while the writers go on. */
    private Map<UUID, List<Instant>> firstAndLastCalls(Set<UUID> traces) throws SQLException {
        Map<UUID, List<Instant>> times = new HashMap<>();
        if (!traces.isEmpty()) {
            try (Connection connection = database.getConnection()) {
                Jdbc.forEach(
                        connection,
                        FIRST_AND_LAST_CALLS.with("project", project).with("traces", traces),
                        0,
                        row -> times.put(
                                row.getObject("trace_id", UUID.class),
                                List.of(Jdbc.time(row, "first"), Jdbc.time(row, "last"))));
            }
        }
        return times;
    }

    /** Returns those that went: fewer than all, if they have too many spans for one transaction. */
    private Set<UUID> removeSome(ProjectTransaction transaction, List<UUID> ids, Map<UUID, List<Instant>> knownCalls)
            throws SQLException {
        Set<UUID> traces = new HashSet<>(ids);
        StoredTrace.inGroups(TraceTable.load(transaction, ids)).stream()
                .skip(1)
                .flatMap(List::stream)
                .forEach(trace -> traces.remove(trace.id()));
        traces.addAll(TraceEraser.copiesOf(transaction, traces));

        List<StoredTrace> stored = TraceTable.load(transaction, traces);
        List<String> sessions = stored.stream()
                .map(StoredTrace::sessionId)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(ArrayList::new));
        // A call that was written since the search lies within its stored trace.
        List<Instant> bounds = Stream.concat(
                        traces.stream().flatMap(id -> knownCalls.getOrDefault(id, List.of()).stream()),
                        stored.stream().flatMap(trace -> Stream.of(trace.start(), trace.end())))
                .toList();
        List<Instant> callTimes = bounds.isEmpty()
                ? List.of()
                : transaction.list(
                        CALL_TIMES.with("rows", StoredTrace.rowsOf(traces, bounds)),
                        row -> Jdbc.time(row, "start_time"));
        if (!callTimes.isEmpty()) {
            Sql calls = StoredTrace.rowsOf(traces, callTimes);
            sessions.addAll(transaction.list(SESSIONS_OF_CALLS.with("rows", calls), row -> row.getString(1)));
            clearMentions(transaction, calls, user.mention());
        }
        transaction.execute(ADD_SESSIONS
                .with("erasure", erasure)
                .with("hashes", sessions.stream().map(Deletions::ofSession).toList())
                .with("sessions", sessions));
        transaction.execute(CLEAR_LINKS.with("traces", traces).with("mention", user.mention()));
        count(transaction, stored.size(), TraceEraser.eraseTraces(transaction, traces, callTimes));
        return traces;
    }

    /** For calls whose trace was deleted earlier, and which still have the id in a label. */
    public void anonymizeCalls(List<TimedId> calls) throws SQLException {
        change(calls, transaction -> {
            int changed = clearMentions(
                    transaction, during(CALLS_BY_ID, calls).with("calls", ids(calls)), user.mentionInLabel());
            transaction.markStale(times(calls));
            return count(transaction, 0, changed);
        });
    }

    /** For records that belong to no trace. */
    public void removeLogs(List<TimedId> logs) throws SQLException {
        change(logs, transaction -> {
            LogBlocks.removeWordsAt(transaction, times(logs));
            return ContentSweep.deleteAndListContents(
                    transaction, during(DELETE_LOGS, logs).with("ids", ids(logs)));
        });
    }

    public void removePoints(List<TimedId> points) throws SQLException {
        change(
                points,
                transaction -> ContentSweep.deleteAndListContents(
                        transaction,
                        during(DELETE_POINTS, points).with("ids", ids(points)).with("times", times(points))));
    }

    /** For sessions whose traces have been removed. */
    public void removeSessions(List<String> sessions) throws SQLException {
        change(sessions, transaction -> TraceEraser.eraseSessions(transaction, sessions));
    }

    /** Removes the texts, resources and scopes that only the removed rows used. */
    public void removeUnusedContents() throws SQLException {
        ContentSweep.sweep(database, projectId);
    }

    private void change(List<?> rows, ProjectLock.Work<Object> work) throws SQLException {
        if (!rows.isEmpty()) {
            ProjectLock.runExclusively(database, projectId, transaction -> {
                work.in(transaction);
                transaction.invalidateCaches();
                return true;
            });
        }
    }

    private int clearMentions(ProjectTransaction transaction, Sql calls, String mention) throws SQLException {
        return transaction.execute(CLEAR_MENTIONS.with("rows", calls).with("mention", mention));
    }

    private int count(ProjectTransaction transaction, int traces, int calls) throws SQLException {
        return transaction.execute(
                COUNT.with("traces", traces).with("calls", calls).with("erasure", erasure));
    }

    private static Sql during(Sql statement, List<TimedId> rows) {
        return statement.with("from", Collections.min(times(rows))).with("to", Collections.max(times(rows)));
    }

    private static List<UUID> ids(List<TimedId> rows) {
        return rows.stream().map(TimedId::id).toList();
    }

    private static List<Instant> times(List<TimedId> rows) {
        return rows.stream().map(TimedId::time).toList();
    }
}
