package io.spanledger.store.write;

import io.spanledger.model.accounting.CallLink;
import io.spanledger.model.accounting.Summarizer;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanOutline;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Links the calls that different traces describe, and sums up the traces whose links change. */
final class CallLinker {
    private final ProjectTransaction transaction;
    private final Summarizer summarizer;
    private final LedgerWriter ledger;

    CallLinker(ProjectTransaction transaction, Summarizer summarizer, LedgerWriter ledger) {
        this.transaction = transaction;
        this.summarizer = summarizer;
        this.ledger = ledger;
    }

    /** Takes traces that this transaction has locked, and returns the sessions that must be refreshed. */
    Set<String> link(Set<UUID> locked) throws SQLException {
        Set<String> sessions = new HashSet<>();
        if (locked.size() < 2) {
            return sessions;
        }
        List<StoredTrace> traces = TraceTable.load(transaction, locked);
        Map<UUID, List<CallLink>> before = CallLinkTable.load(transaction, traces);
        Map<UUID, List<CallLink>> after = newLinks(traces, before, locked);
        Set<UUID> changed = CallLinkTable.replace(transaction, before, after);
        ledger.deletions().load(transaction, changed.stream());
        for (List<StoredTrace> group : StoredTrace.inGroups(
                traces.stream().filter(trace -> changed.contains(trace.id())).toList())) {
            Map<UUID, Map<Long, SpanTable.Stored>> spans = SpanTable.load(transaction, group);
            List<TraceRow> rows = new ArrayList<>();
            for (StoredTrace trace : group) {
                TraceRow row = trace.next(
                        transaction,
                        summarizer.summarize(outlines(spans, trace), after.getOrDefault(trace.id(), List.of())));
                rows.add(row);
                sessions.add(trace.sessionId());
                sessions.add(row.summary().labels().get(Label.SESSION_ID));
            }
            TraceTable.update(transaction, rows, new Pieces());
            ledger.replace(
                    group,
                    rows,
                    (trace, span) -> spans.getOrDefault(trace, Map.of()).containsKey(span));
        }
        ledger.flush();
        return sessions;
    }

    /** A link to a trace that is not among these stays, and so do the other links of its call. */
    private Map<UUID, List<CallLink>> newLinks(
            List<StoredTrace> traces, Map<UUID, List<CallLink>> before, Set<UUID> locked) throws SQLException {
        Set<Map.Entry<UUID, Long>> fixed = new HashSet<>();
        before.forEach((traceId, links) -> links.stream()
                .filter(link -> !locked.contains(link.otherTraceId()))
                .forEach(link -> fixed.add(Map.entry(traceId, link.spanId()))));
        Set<Map.Entry<UUID, Long>> direct = Set.copyOf(fixed);
        before.forEach((traceId, links) -> links.stream()
                .filter(link -> direct.contains(Map.entry(link.otherTraceId(), link.otherSpanId())))
                .forEach(link -> fixed.add(Map.entry(traceId, link.spanId()))));

        Map<UUID, List<SpanOutline>> calls = new HashMap<>();
        for (List<StoredTrace> group : StoredTrace.inGroups(traces)) {
            Map<UUID, Map<Long, SpanTable.Stored>> spans = SpanTable.load(transaction, group);
            for (StoredTrace trace : group) {
                calls.put(
                        trace.id(),
                        Summarizer.describeCalls(outlines(spans, trace)).stream()
                                .filter(call -> !fixed.contains(Map.entry(trace.id(), call.spanId())))
                                .toList());
            }
        }
        Map<UUID, List<CallLink>> after = CallLink.between(calls);
        before.forEach((traceId, links) -> links.stream()
                .filter(link -> fixed.contains(Map.entry(traceId, link.spanId())))
                .forEach(link ->
                        after.computeIfAbsent(traceId, id -> new ArrayList<>()).add(link)));
        return after;
    }

    private static List<SpanOutline> outlines(Map<UUID, Map<Long, SpanTable.Stored>> spans, StoredTrace trace) {
        return spans.getOrDefault(trace.id(), Map.of()).values().stream()
                .map(SpanTable.Stored::outline)
                .toList();
    }
}
