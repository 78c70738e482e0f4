package io.spanledger.store.write;

import io.spanledger.model.accounting.TraceDiagnostics;
import io.spanledger.model.diagnostics.ErrorPattern;
import io.spanledger.model.span.SpanDiagnostics;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import javax.sql.DataSource;

/**
 * Gives traces their tool calls, errors and signals, from diagnostics that were read from the spans' bodies. It changes no span,
 * so compressed chunks stay as they are, and no version, so the traces are not published again.
 */
public final class DiagnosticsWriter {
    private static final Sql UPDATE = Sql.of("""
            UPDATE traces t SET diagnosed_version = 0, :columns FROM staged_diagnostics staged
            WHERE t.project = :project AND t.trace_id = ANY(:traces::uuid[]) AND t.trace_id = staged.trace_id""").with("columns", DiagnosticsColumns.FROM_STAGED);

    private DiagnosticsWriter() {}

    /** A trace that has got a span since the bodies were read, or that a writer holds, is left for a later call. */
    public static void write(
            DataSource database,
            String projectId,
            Collection<UUID> ids,
            Map<DimensionWriter.SpanKey, SpanDiagnostics> read)
            throws SQLException {
        ProjectLock.runShared(database, projectId, transaction -> {
            write(transaction, ids, read);
            return true;
        });
    }

    private static void write(
            ProjectTransaction transaction, Collection<UUID> ids, Map<DimensionWriter.SpanKey, SpanDiagnostics> read)
            throws SQLException {
        List<StoredTrace> traces = TraceTable.load(transaction, TraceTable.lock(transaction, ids, false));
        if (traces.isEmpty()) {
            return;
        }
        Map<UUID, Map<Long, SpanTable.Stored>> stored = SpanTable.load(transaction, traces);
        Map<UUID, TraceDiagnostics> found = new HashMap<>();
        for (StoredTrace trace : traces) {
            diagnose(trace.id(), stored.getOrDefault(trace.id(), Map.of()).values(), read)
                    .ifPresent(diagnostics -> found.put(trace.id(), diagnostics));
        }
        DiagnosticsColumns.stage(transaction, found);
        transaction.execute(UPDATE.with("traces", found.keySet()));
    }

    private static Optional<TraceDiagnostics> diagnose(
            UUID traceId, Collection<SpanTable.Stored> stored, Map<DimensionWriter.SpanKey, SpanDiagnostics> read) {
        List<SpanOutline> spans = new ArrayList<>();
        for (SpanTable.Stored one : stored) {
            SpanOutline span = one.outline();
            SpanDiagnostics found = read.get(new DimensionWriter.SpanKey(traceId, span.spanId(), one.receivedAt()));
            if (found == null) {
                return Optional.empty();
            }
            // A group shows the stored type and message, even if today's dialects would read others.
            spans.add(span.withDiagnostics(found.withErrorGroup(ErrorPattern.groupOf(span.facts()))));
        }
        return Optional.of(TraceDiagnostics.of(spans));
    }
}
