package io.spanledger.store.write;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.spanledger.model.accounting.TraceSummary;
import io.spanledger.model.span.Label;
import io.spanledger.model.text.Json;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What one transaction changes in the table {@code sessions}. A trace that joins a session of the same user and environment can only
 * move its start. That is the usual case, and needs no read. Any other session is worked out again from its traces.
 */
final class SessionChanges {
    /** It locks every row, even one that it leaves unchanged, and in the same order as {@code refresh_sessions}. */
    private static final Sql JOIN = Sql.of("""
        INSERT INTO sessions AS s (project, session_id, start_time, user_id, environment)
        SELECT :project, * FROM json_to_recordset(:heads::json) joining (id text, start_time timestamptz, user_id text, environment text)
        ORDER BY id
        ON CONFLICT (project, session_id) DO UPDATE SET start_time = least(s.start_time, excluded.start_time)
        WHERE excluded.start_time < s.start_time OR (s.user_id, s.environment) IS DISTINCT FROM (excluded.user_id, excluded.environment)
        RETURNING session_id, start_time, user_id, environment
        """);

    private static final Sql REFRESH = Sql.of("SELECT refresh_sessions(:project, :sessions)");

    /** For each session, the earliest trace that joins it. */
    private final Map<String, SessionHead> joining = new HashMap<>();

    private final Set<String> toRefresh = new HashSet<>();

    /** Takes a trace that is new. */
    void add(TraceSummary trace) {
        String session = trace.labels().get(Label.SESSION_ID);
        if (session != null) {
            joining.merge(session, SessionHead.of(trace), (one, other) -> {
                if (!one.hasLabelsOf(other)) {
                    toRefresh.add(session);
                }
                return one.start().isBefore(other.start()) ? one : other;
            });
        }
    }

    void replace(StoredTrace before, TraceSummary after) {
        SessionHead head = SessionHead.of(after);
        boolean sameSession = Objects.equals(before.sessionId(), after.labels().get(Label.SESSION_ID));
        if (sameSession && head.equals(before.sessionHead())) {
            return;
        }
        if (!sameSession
                || !head.hasLabelsOf(before.sessionHead())
                || head.start().isAfter(before.start())) {
            remove(before);
        }
        add(after);
    }

    void remove(StoredTrace trace) {
        if (trace.sessionId() != null) {
            toRefresh.add(trace.sessionId());
        }
    }

    /** It waits for other writers of the same sessions, so it comes at the very end of a transaction. */
    void write(ProjectTransaction transaction) throws SQLException {
        if (!joining.isEmpty()) {
            // Locking these in a later statement could deadlock. The refresh corrects whatever is written for them
            // here.
            toRefresh.forEach(session -> joining.putIfAbsent(session, new SessionHead(Instant.now(), null, null)));
            transaction.forEach(JOIN.with("heads", joiningAsJson()), row -> {
                String session = row.getString("session_id");
                if (!SessionHead.of(row).hasLabelsOf(requireNonNull(joining.get(session)))) {
                    toRefresh.add(session);
                }
            });
        }
        if (!toRefresh.isEmpty()) {
            transaction.execute(REFRESH.with("sessions", toRefresh));
        }
    }

    private String joiningAsJson() {
        ArrayNode heads = Json.MAPPER.createArrayNode();
        joining.forEach((session, head) -> heads.addObject()
                .put("id", session)
                .put("start_time", head.start().toString())
                .put("user_id", head.userId())
                .put("environment", head.environment()));
        return heads.toString();
    }
}
