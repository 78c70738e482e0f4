package io.spanledger.store.write;

import io.spanledger.model.accounting.TraceDiagnostics;
import io.spanledger.model.content.PieceUses;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import javax.sql.DataSource;

/**
 * Does for a {@link GrowingTrace} what its batches have left out, because it takes longer the larger the trace is: its tool calls,
 * errors and signals, and its row in {@code trace_contents}. The trace is read before it is locked, so its writers hardly wait.
 */
public final class GrowingTraceWriter {
    private static final Sql DUE = Sql.of("""
        SELECT p.key, p.id, trace_id FROM growing_traces g JOIN projects p ON p.key = g.project AND p.deleted_at IS NULL
        WHERE due <= :now OR (due IS NULL AND changed_at < :idleSince) ORDER BY due LIMIT 100
        """);
    private static final Sql IS_IDLE = Sql.of(
            "SELECT FROM growing_traces WHERE project = :project AND trace_id = :trace AND changed_at < :before");
    private static final Duration IDLE = Duration.ofDays(1);

    private final DataSource database;

    /** A trace that has something to catch up on, or that has got no span for a day. */
    public record DueTrace(int project, String projectId, UUID id) {}

    private record Diagnosis(long version, TraceDiagnostics diagnostics) {}

    public GrowingTraceWriter(DataSource database) {
        this.database = database;
    }

    /** Those that have waited longest. */
    public List<DueTrace> due(Instant now) throws SQLException {
        try (Connection connection = database.getConnection()) {
            return Jdbc.list(
                    connection,
                    DUE.with("now", now).with("idleSince", now.minus(IDLE)),
                    row -> new DueTrace(row.getInt(1), row.getString(2), row.getObject(3, UUID.class)));
        }
    }

    public void catchUp(DueTrace trace, Instant now) throws SQLException {
        Optional<Diagnosis> diagnosis = Transactions.run(
                database,
                // Without a version of its own, this long read does not hold back the change feed.
                connection -> diagnose(
                        new ProjectTransaction(connection, trace.project(), trace.projectId(), 0), trace.id()));
        ProjectLock.runShared(database, trace.projectId(), transaction -> {
            write(transaction, trace.id(), diagnosis, now);
            return true;
        });
    }

    /** The spans are at least as new as the version. */
    private static Optional<Diagnosis> diagnose(ProjectTransaction transaction, UUID traceId) throws SQLException {
        long version = TraceTable.awaitsDiagnostics(transaction, traceId);
        List<StoredTrace> traces = version == 0 ? List.of() : TraceTable.load(transaction, List.of(traceId));
        if (traces.isEmpty()) {
            return Optional.empty();
        }
        List<SpanOutline> spans = SpanTable.load(transaction, traces).getOrDefault(traceId, Map.of()).values().stream()
                .map(SpanTable.Stored::outline)
                .toList();
        return Optional.of(new Diagnosis(version, TraceDiagnostics.of(spans)));
    }

    private static void write(ProjectTransaction transaction, UUID traceId, Optional<Diagnosis> diagnosis, Instant now)
            throws SQLException {
        List<UUID> id = List.of(traceId);
        boolean deleted = TraceTable.lock(transaction, id, true).isEmpty();
        GrowingTraceTable.lock(transaction, id);
        if (deleted) {
            // Release 0.1.0 deletes a trace without these rows.
            GrowingTraceTable.delete(transaction, id);
            return;
        }
        if (diagnosis.isPresent()) {
            TraceTable.setDiagnostics(
                    transaction,
                    traceId,
                    diagnosis.get().version(),
                    diagnosis.get().diagnostics());
        }
        Map<UUID, PieceUses> deferred = GrowingTraceTable.takeDeferred(transaction, id);
        if (TraceTable.awaitsDiagnostics(transaction, traceId) != 0) {
            GrowingTraceTable.defer(transaction, traceId, new PieceUses(), List.of());
        } else if (transaction.exists(IS_IDLE.with("trace", traceId).with("before", now.minus(IDLE)))) {
            GrowingTraceTable.delete(transaction, id);
        }
        ContentTables.addUses(transaction, deferred);
    }
}
