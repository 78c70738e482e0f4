package io.spanledger.store.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.otlp.Times;
import io.spanledger.model.text.Digests;
import io.spanledger.store.sql.Jdbc;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the table {@code deletions} says about some traces and sessions. */
final class Deletions {
    private final Map<UUID, Long> deletedAt = new HashMap<>();

    private final Map<UUID, Set<Long>> restating = new HashMap<>();

    Deletions(ProjectTransaction change, Stream<UUID> ids) throws SQLException {
        change.query(
                "SELECT id, deleted_at, coalesce(restating, '{}') FROM deletions WHERE project = ? AND id = ANY(?)",
                List.of(ids.distinct().toList()),
                row -> {
                    UUID id = row.getObject(1, UUID.class);
                    deletedAt.put(id, Times.nanos(Jdbc.time(row, "deleted_at")));
                    restating.put(id, Set.copyOf(Arrays.asList((Long[])
                            row.getArray(3).getArray())));
                });
    }

    /** A session is recorded by a hash, since its id is a user's text. */
    static UUID ofSession(String sessionId) {
        return Digests.id(sessionId.getBytes(UTF_8));
    }

    static void record(ProjectTransaction change, Collection<UUID> ids) throws SQLException {
        change.update(
                "INSERT INTO deletions (project, id, deleted_at) SELECT DISTINCT ?, unnest(?::uuid[]), version_time(?)"
                        + " ON CONFLICT (project, id) DO UPDATE SET deleted_at = greatest(deletions.deleted_at, excluded.deleted_at), recorded_at = now()",
                List.of(List.of(ids, change.version())));
    }

    /** Call it while the traces' spans and calls are still there. */
    static void recordBilling(ProjectTransaction change, List<StoredTrace> traces) throws SQLException {
        List<Object> rows = StoredTrace.rowsOf(traces);
        change.update(
                """
        WITH own AS (SELECT ?::integer AS key),
        restating AS (SELECT trace_id, array_agg(span_id) AS spans FROM (
            SELECT trace_id, span_id FROM spans %1$s AND num_nonnulls(input_tokens, output_tokens, sent_cost) > 0
            EXCEPT SELECT trace_id, span_id FROM calls %1$s) uncounted GROUP BY trace_id)
        INSERT INTO deletions (project, id, deleted_at, restating)
        SELECT key, trace_id, 'epoch', spans FROM own, unnest(?::uuid[]) trace_id LEFT JOIN restating USING (trace_id)
        ON CONFLICT (project, id) DO UPDATE
        SET recorded_at = now(), restating = ARRAY(SELECT DISTINCT unnest(deletions.restating || excluded.restating))
        """.formatted(StoredTrace.ROWS_OF.replace("project = ?", "project = (SELECT key FROM own)")),
                List.of(Stream.of(rows, rows, rows.subList(0, 1))
                        .flatMap(List::stream)
                        .toList()));
    }

    /** Sent again without the spans beneath it, it would seem to be a call of its own. */
    boolean onlyRestated(UUID traceId, long spanId) {
        return restating.getOrDefault(traceId, Set.of()).contains(spanId);
    }

    boolean wasEverDeleted(UUID id) {
        return deletedAt.containsKey(id);
    }

    /** Whether something that was received then must not be stored. */
    boolean covers(@Nullable UUID id, long receivedAt) {
        return id != null && deletedAt.getOrDefault(id, Long.MIN_VALUE) >= receivedAt;
    }
}
