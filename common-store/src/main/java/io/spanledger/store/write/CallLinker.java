package io.spanledger.store.write;

import io.spanledger.model.accounting.CallLink;
import io.spanledger.model.accounting.Summarizer;
import io.spanledger.model.content.Pieces;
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

    /** Takes traces that this transaction has locked. */
    void link(Set<UUID> related, SessionChanges sessions) throws SQLException {
        Set<UUID> locked = ExpiryQueue.withSpans(transaction, related);
        if (locked.size() < 2) {
            return;
        }
        List<StoredTrace> traces = TraceTable.load(transaction, locked);
        Map<UUID, List<CallLink>> before = CallLinkTable.load(transaction, traces);
        recount(traces, before, newLinks(traces, before, locked), sessions);
    }

    /** Keeps the calls of deleted traces from being billed again. The transaction has locked the traces that report them. */
    void link(DeletedCalls deleted, SessionChanges sessions) throws SQLException {
        Set<UUID> reporting = deleted.reportingTraces();
        if (reporting.isEmpty()) {
            return;
        }
        List<StoredTrace> traces = TraceTable.load(transaction, reporting);
        Map<UUID, List<CallLink>> before = CallLinkTable.load(transaction, traces);
        Map<UUID, List<CallLink>> after = new HashMap<>();
        describeCalls(traces).forEach((traceId, calls) -> {
            List<CallLink> links = new ArrayList<>(before.getOrDefault(traceId, List.of()));
            for (SpanOutline call : calls) {
                if (links.stream().noneMatch(link -> link.spanId() == call.spanId())) {
                    deleted.linkOf(traceId, call).ifPresent(links::add);
                }
            }
            after.put(traceId, links);
        });
        recount(traces, before, after, sessions);
    }

    private void recount(
            List<StoredTrace> traces,
            Map<UUID, List<CallLink>> before,
            Map<UUID, List<CallLink>> after,
            SessionChanges sessions)
            throws SQLException {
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
                sessions.replace(trace, row.summary());
            }
            TraceTable.update(transaction, rows, new Pieces());
            ledger.replace(
                    group,
                    rows,
                    (trace, span) -> spans.getOrDefault(trace, Map.of()).containsKey(span));
        }
        ledger.flush();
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

        Map<UUID, List<SpanOutline>> calls = describeCalls(traces);
        calls.replaceAll((traceId, ofTrace) -> ofTrace.stream()
                .filter(call -> !fixed.contains(Map.entry(traceId, call.spanId())))
                .toList());
        Map<UUID, List<CallLink>> after = CallLink.between(calls);
        before.forEach((traceId, links) -> links.stream()
                .filter(link -> fixed.contains(Map.entry(traceId, link.spanId())))
                .forEach(link ->
                        after.computeIfAbsent(traceId, id -> new ArrayList<>()).add(link)));
        return after;
    }

    private Map<UUID, List<SpanOutline>> describeCalls(List<StoredTrace> traces) throws SQLException {
        Map<UUID, List<SpanOutline>> calls = new HashMap<>();
        for (List<StoredTrace> group : StoredTrace.inGroups(traces)) {
            Map<UUID, Map<Long, SpanTable.Stored>> spans = SpanTable.load(transaction, group);
            group.forEach(trace -> calls.put(trace.id(), Summarizer.describeCalls(outlines(spans, trace))));
        }
        return calls;
    }

    private static List<SpanOutline> outlines(Map<UUID, Map<Long, SpanTable.Stored>> spans, StoredTrace trace) {
        return spans.getOrDefault(trace.id(), Map.of()).values().stream()
                .map(SpanTable.Stored::outline)
                .toList();
    }
}
