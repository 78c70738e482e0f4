package io.spanledger.store.write;

import io.spanledger.model.accounting.Summarizer;
import io.spanledger.model.content.PieceUses;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.otlp.Times;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** The work of one transaction: some spans of one project, and all that follows from them. */
final class TraceBatch {

    private final ProjectTransaction transaction;
    private final Summarizer summarizer;
    private final int maxSpansInTrace;
    private final LedgerWriter ledger;
    private final boolean reread;
    private final CounterpartFinder counterparts = new CounterpartFinder();
    private Set<UUID> compared = Set.of();

    /** Spans that are read again from storage are written only if they now say something else. */
    TraceBatch(
            ProjectTransaction transaction,
            Summarizer summarizer,
            LedgerWriter ledger,
            int maxSpansInTrace,
            boolean reread) {
        this.reread = reread;
        this.transaction = transaction;
        this.summarizer = summarizer;
        this.maxSpansInTrace = maxSpansInTrace;
        this.ledger = ledger;
    }

    /** Returns the spans for which their trace has no room. */
    List<SpanRecord> write(List<SpanRecord> spans, Pieces pieces) throws SQLException {
        Map<UUID, Map<Long, SpanRecord>> incoming = new HashMap<>();
        for (SpanRecord span : spans) {
            counterparts.addArrival(span);
            incoming.computeIfAbsent(span.traceId(), id -> new LinkedHashMap<>())
                    .merge(span.outline().spanId(), span, (a, b) -> b.receivedAt() >= a.receivedAt() ? b : a);
        }

        // Each trace is summed up as if it were new. Most are, and then nothing has to be read.
        Map<UUID, TraceRow> newTraces = new HashMap<>();
        incoming.forEach((id, ofTrace) -> newTraces.put(
                id,
                new TraceRow(
                        transaction.project(),
                        id,
                        transaction.version(),
                        Times.ofMicros(transaction.version()),
                        summarizer.summarize(ofTrace.values().stream()
                                .map(SpanRecord::outline)
                                .toList()))));
        List<StoredTrace> existing = TraceTable.insertOrLock(transaction, newTraces.values(), pieces);
        existing.forEach(trace -> newTraces.remove(trace.id()));
        newTraces.values().forEach(ledger::add);
        newTraces.values().forEach(row -> counterparts.addTrace(row, false));
        StoredTraceUpdate update =
                new StoredTraceUpdate(transaction, summarizer, ledger, counterparts, maxSpansInTrace, reread, incoming);
        update.apply(existing, pieces);
        SessionChanges sessions = update.sessions();
        newTraces.values().forEach(row -> sessions.add(row.summary()));

        List<SpanRecord> written = incoming.values().stream()
                .flatMap(ofTrace -> ofTrace.values().stream())
                .toList();
        Map<UUID, PieceUses> arriving = new HashMap<>();
        for (SpanRecord span : written) {
            arriving.computeIfAbsent(span.traceId(), id -> new PieceUses()).addAll(span.uses());
        }
        SpanTable.insert(transaction, written, update.versions());
        ledger.flush();
        CounterpartFinder.record(transaction, written);
        CallLinker linker = new CallLinker(transaction, summarizer, ledger);
        Set<UUID> related = counterparts.find(transaction);
        if (!related.isEmpty()) {
            // Waiting for more traces while holding some could deadlock. Those that are skipped are compared after the
            // commit.
            compared = TraceTable.lock(transaction, related, false);
            linker.link(compared, sessions);
        }
        linker.link(DeletedCalls.find(transaction, counterparts.reported()), sessions);
        FeedbackTable.put(
                transaction,
                FeedbackEvent.ofNow(written.stream()
                        .flatMap(span -> span.feedback().stream())
                        .toList()),
                true);
        MediaTables.addReferences(transaction, arriving);
        update.writeUses(arriving);
        ContentTables.addContents(transaction, arriving.values().stream().flatMap(PieceUses::all), pieces);
        sessions.write(transaction);
        return update.rejected();
    }

    /**
     * Call it after the commit. Two writers may each have stored one description of a call without seeing the other's,
     * and the one that commits later finds both here. Empty if all that is related has been compared.
     */
    Set<UUID> tracesLeftToCompare(Connection connection) throws SQLException {
        Set<UUID> related = counterparts.find(new ProjectTransaction(
                connection, transaction.project(), transaction.projectId(), transaction.version()));
        return compared.containsAll(related) ? Set.of() : related;
    }

    int changedCalls() {
        return ledger.changedCalls();
    }
}
