package io.spanledger.store.write;

import io.spanledger.model.accounting.DecidingSpans;
import io.spanledger.model.content.PieceUses;
import io.spanledger.model.content.Side;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * The table {@code growing_traces}. Its rows are locked after those of {@code traces}, and before those of
 * {@code trace_contents}.
 */
final class GrowingTraceTable {
    /**
     * Ends a statement whose query {@code changed} has raised the versions of locked traces, and changed nothing that counting
     * depends on. The subquery sees the version from before the statement.
     */
    static final Sql FOLLOW_VERSION = Sql.of("""
        UPDATE growing_traces g SET version = changed.version FROM changed
        WHERE g.project = changed.project AND g.trace_id = changed.trace_id
            AND g.version = (SELECT version FROM traces WHERE project = g.project AND trace_id = g.trace_id)""");

    private static final Sql OF_TRACES = Sql.of("project = :project AND trace_id = ANY(:traces)");
    private static final Sql LOCK = Sql.of(
                    "SELECT trace_id, version, deciding_spans FROM growing_traces WHERE :rows ORDER BY trace_id FOR UPDATE")
            .with("rows", OF_TRACES);

    /** A trace with spans of release 0.1.0 gets no row, since its diagnostics are not in its spans' columns. */
    private static final Sql SAVE = Sql.of("""
        INSERT INTO growing_traces (project, trace_id, version, deciding_spans)
        SELECT project, trace_id, version, :spans::bigint[] FROM traces
        WHERE project = :project AND trace_id = :trace AND diagnosed_version <> 0
        ON CONFLICT (project, trace_id) DO UPDATE SET version = excluded.version, deciding_spans = excluded.deciding_spans
        """);

    /** The pause grows with the trace, so that catching up takes about 1% of a core. */
    private static final Sql DEFER = Sql.of("""
        UPDATE growing_traces g SET
            inputs = ARRAY(SELECT DISTINCT unnest(inputs || :inputs::uuid[])),
            outputs = ARRAY(SELECT DISTINCT unnest(outputs || :outputs::uuid[])),
            others = ARRAY(SELECT DISTINCT unnest(others || :others::uuid[])),
            span_names = ARRAY(SELECT DISTINCT unnest(span_names || :names::text[])),
            changed_at = now(),
            due = coalesce(due, caught_up_at + least(interval '45 seconds', interval '2 milliseconds' * (
                SELECT span_count FROM traces WHERE project = g.project AND trace_id = g.trace_id)))
        WHERE project = :project AND trace_id = :trace
        """);

    private static final Sql SELECT_DEFERRED = Sql.of(
                    "SELECT trace_id, inputs, outputs, others FROM growing_traces WHERE :rows AND due IS NOT NULL")
            .with("rows", OF_TRACES);
    private static final Sql CLEAR_DEFERRED = Sql.of("""
        UPDATE growing_traces SET inputs = '{}', outputs = '{}', others = '{}', span_names = '{}', due = NULL, caught_up_at = now()
        WHERE :rows AND due IS NOT NULL""").with("rows", OF_TRACES);
    private static final Sql DELETE = Sql.of(
                    "DELETE FROM growing_traces WHERE :rows RETURNING project, inputs || outputs || others AS used")
            .with("rows", OF_TRACES);

    private GrowingTraceTable() {}

    /** Locks the rows of those traces that have one. */
    static Map<UUID, GrowingTrace> lock(ProjectTransaction transaction, Collection<UUID> traces) throws SQLException {
        Map<UUID, GrowingTrace> found = new HashMap<>();
        if (!traces.isEmpty()) {
            transaction.forEach(
                    LOCK.with("traces", traces),
                    row -> found.put(
                            row.getObject("trace_id", UUID.class),
                            new GrowingTrace(row.getLong("version"), List.of((Long[])
                                    row.getArray("deciding_spans").getArray()))));
        }
        return found;
    }

    /** Call it after the trace's row has been written. False if the trace cannot be counted in parts. */
    static boolean save(ProjectTransaction transaction, UUID traceId, DecidingSpans deciding) throws SQLException {
        return transaction.execute(SAVE.with("trace", traceId).with("spans", deciding.ids())) > 0;
    }

    /** Keeps the uses here until the trace catches up, since its row in {@code trace_contents} is too large to rewrite each time. */
    static void defer(ProjectTransaction transaction, UUID traceId, PieceUses uses, Collection<String> spanNames)
            throws SQLException {
        transaction.execute(DEFER.with("trace", traceId)
                .with("inputs", uses.on(Side.INPUT))
                .with("outputs", uses.on(Side.OUTPUT))
                .with("others", uses.on(Side.OTHER))
                .with("names", spanNames));
    }

    /** Removes the deferred uses of traces whose rows are locked. The caller must add them to {@code trace_contents}. */
    static Map<UUID, PieceUses> takeDeferred(ProjectTransaction transaction, Collection<UUID> traces)
            throws SQLException {
        Map<UUID, PieceUses> deferred = new HashMap<>();
        if (!traces.isEmpty()) {
            transaction.forEach(
                    SELECT_DEFERRED.with("traces", traces),
                    row -> deferred.put(row.getObject("trace_id", UUID.class), ContentTables.uses(row)));
            transaction.execute(CLEAR_DEFERRED.with("traces", traces));
        }
        return deferred;
    }

    /** The deferred contents are left to a {@link ContentSweep}. */
    static void delete(ProjectTransaction transaction, Collection<UUID> traces) throws SQLException {
        ContentSweep.deleteAndListContents(transaction, DELETE.with("traces", traces));
        SpanKeyTable.delete(transaction, traces);
    }
}
