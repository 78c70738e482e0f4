package io.spanledger.store.analysis;

import static java.util.stream.Collectors.toCollection;

import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * The traces that ended in an error: their top span failed, or another did and the trace did not recover. It recovered if
 * its top span has the status OK, or if a model call succeeded after the last failure.
 */
public final class FailedTraces {
    private static final Sql SELECT = Sql.of("""
        SELECT t.trace_id FROM traces t CROSS JOIN LATERAL (
            SELECT bool_or(failed AND span_id = t.top_span_id) AS top_failed,
                   bool_or(status_code = 1 AND span_id = t.top_span_id) AS top_ok,
                   max(end_time) FILTER (WHERE failed) AS last_failure
            FROM spans WHERE project = t.project AND trace_id = t.trace_id AND start_time BETWEEN t.start_time AND t.end_time) s
        WHERE t.project = :project AND t.trace_id = ANY(:traces::uuid[]) AND t.error_count > 0
          AND (top_failed OR NOT (top_ok OR EXISTS (
              SELECT FROM calls c
              WHERE c.project = t.project AND c.trace_id = t.trace_id AND c.start_time BETWEEN t.start_time AND t.end_time
                AND NOT c.failed AND c.start_time + c.duration_us * interval '1 microsecond' > last_failure)))""");

    private FailedTraces() {}

    /** Nothing is known of a trace that has expired. */
    public static Set<UUID> among(ReadTransaction transaction, int project, Collection<UUID> traces) {
        return transaction.rows(SELECT.with("project", project).with("traces", List.copyOf(traces))).stream()
                .map(row -> row.getUUID(0))
                .collect(toCollection(HashSet::new));
    }
}
