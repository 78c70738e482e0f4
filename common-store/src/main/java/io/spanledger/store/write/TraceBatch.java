package io.spanledger.store.write;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.accounting.Summarizer;
import io.spanledger.model.content.PieceUses;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanOutline;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** The work of one transaction: some spans of one project, and all that follows from them. */
final class TraceBatch {
    /** Stored spans are loaded for a recount in groups of about this many, which bounds the memory. */
    private static final int RECOUNT_SPANS = 20_000;

    private final ProjectTransaction transaction;
    private final Summarizer summarizer;
    private final int maxSpansInTrace;
    private final LedgerWriter ledger;

    /** The spans that will be written, by trace id and span id. */
    private final Map<UUID, Map<Long, SpanRecord>> incoming = new HashMap<>();

    private final Map<UUID, Long> versions = new HashMap<>();
    private final Set<String> sessions = new HashSet<>();
    private final List<SpanRecord> rejected = new ArrayList<>();

    TraceBatch(ProjectTransaction transaction, Summarizer summarizer, LedgerWriter ledger, int maxSpansInTrace) {
        this.transaction = transaction;
        this.summarizer = summarizer;
        this.maxSpansInTrace = maxSpansInTrace;
        this.ledger = ledger;
    }

    /** Returns the spans for which their trace has no room. */
    List<SpanRecord> write(List<SpanRecord> spans, Pieces pieces) throws SQLException {
        for (SpanRecord span : spans) {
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
        newTraces.values().forEach(row -> sessions.add(row.summary().labels().get(Label.SESSION_ID)));
        for (List<StoredTrace> group : groups(existing)) {
            recount(group, pieces);
        }

        List<SpanRecord> written = incoming.values().stream()
                .flatMap(ofTrace -> ofTrace.values().stream())
                .toList();
        Map<UUID, PieceUses> arriving = new HashMap<>();
        for (SpanRecord span : written) {
            arriving.computeIfAbsent(span.traceId(), id -> new PieceUses()).addAll(span.uses());
        }
        SpanTable.insert(transaction, written, versions);
        ledger.flush();
        FeedbackTable.put(
                transaction,
                written.stream().flatMap(span -> span.feedback().stream()).toList(),
                true);
        ContentTables.addUses(transaction, arriving);
        ContentTables.addContents(transaction, arriving.values().stream().flatMap(PieceUses::all), pieces);
        TraceTable.refreshSessions(transaction, sessions);
        return rejected;
    }

    private static List<List<StoredTrace>> groups(List<StoredTrace> traces) {
        List<List<StoredTrace>> groups = new ArrayList<>();
        int spans = RECOUNT_SPANS;
        for (StoredTrace trace : traces) {
            if (spans + trace.spanCount() > RECOUNT_SPANS) {
                groups.add(new ArrayList<>());
                spans = 0;
            }
            groups.get(groups.size() - 1).add(trace);
            spans += trace.spanCount();
        }
        return groups;
    }

    private void recount(List<StoredTrace> traces, Pieces pieces) throws SQLException {
        Map<UUID, Map<Long, SpanTable.Stored>> stored = SpanTable.load(transaction, traces);
        List<StoredTrace> changed = new ArrayList<>();
        List<StoredTrace> corrected = new ArrayList<>();
        List<TraceRow> rows = new ArrayList<>();
        for (StoredTrace trace : traces) {
            Map<Long, SpanTable.Stored> spans = stored.getOrDefault(trace.id(), new HashMap<>());
            List<SpanOutline> replaced = merge(requireNonNull(incoming.get(trace.id())), spans);
            if (!replaced.isEmpty()) {
                SpanTable.delete(transaction, trace.id(), replaced);
                FeedbackTable.deleteOfSpans(transaction, trace.id(), replaced);
                corrected.add(trace);
            }
            if (!requireNonNull(incoming.get(trace.id())).isEmpty()) {
                changed.add(trace);
                // The writer before may have begun later than this one, and a version must never fall.
                rows.add(new TraceRow(
                        transaction.project(),
                        trace.id(),
                        Math.max(transaction.version(), trace.version() + 1),
                        trace.createdAt(),
                        summarizer.summarize(spans.values().stream()
                                .map(SpanTable.Stored::outline)
                                .toList())));
            }
        }
        if (!changed.isEmpty()) {
            changed.forEach(trace -> sessions.add(trace.sessionId()));
            rows.forEach(row -> sessions.add(row.summary().labels().get(Label.SESSION_ID)));
            rows.forEach(row -> versions.put(row.id(), row.version()));
            TraceTable.update(transaction, rows, pieces);
            ledger.replace(
                    changed,
                    rows,
                    (trace, span) -> stored.getOrDefault(trace, Map.of()).containsKey(span));
        }
        if (!corrected.isEmpty()) {
            // What only the old version of a span said must not stay findable.
            ContentTables.removeFromSearch(
                    transaction, corrected.stream().map(StoredTrace::id).toList());
            ContentTables.addUses(transaction, SpanTable.uses(transaction, corrected));
        }
    }

    /**
     * Puts the arrivals into {@code spans}, drops those that must not be written, and returns the versions that they
     * replace. An equal stamp replaces too: it is a replay, or a later part of the same request.
     */
    private List<SpanOutline> merge(Map<Long, SpanRecord> arrivals, Map<Long, SpanTable.Stored> spans) {
        List<SpanOutline> replaced = new ArrayList<>();
        for (SpanRecord arrival : List.copyOf(arrivals.values())) {
            long id = arrival.outline().spanId();
            SpanTable.Stored old = spans.get(id);
            if (old == null && spans.size() >= maxSpansInTrace) {
                rejected.add(arrivals.remove(id));
            } else if (old != null && old.receivedAt() > arrival.receivedAt()) {
                arrivals.remove(id);
            } else {
                spans.put(id, new SpanTable.Stored(arrival.receivedAt(), arrival.outline()));
                if (old != null) {
                    replaced.add(old.outline());
                }
            }
        }
        return replaced;
    }
}
