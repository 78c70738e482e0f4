package io.spanledger.store.write;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.accounting.CallLink;
import io.spanledger.model.accounting.DecidingSpans;
import io.spanledger.model.accounting.Summarizer;
import io.spanledger.model.content.PieceUses;
import io.spanledger.model.content.Pieces;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Adds the spans of a batch to the traces that have a row already, and counts those traces again, in part or whole. */
final class StoredTraceUpdate {
    private final ProjectTransaction transaction;
    private final Summarizer summarizer;
    private final LedgerWriter ledger;
    private final CounterpartFinder counterparts;
    private final int maxSpansInTrace;
    private final boolean reread;
    private final Map<UUID, Map<Long, SpanRecord>> incoming;

    private final Map<UUID, Long> versions = new HashMap<>();
    private final SessionChanges sessions = new SessionChanges();
    private final List<SpanRecord> rejected = new ArrayList<>();

    /** The traces that lose a stored span, or a version of one, and were counted whole. */
    private final List<StoredTrace> corrected = new ArrayList<>();

    private Map<UUID, GrowingTrace> growing = Map.of();
    private final Set<UUID> countedInPart = new HashSet<>();

    /** @param incoming the batch's spans by trace id and span id. Those that must not be written are taken out of it */
    StoredTraceUpdate(
            ProjectTransaction transaction,
            Summarizer summarizer,
            LedgerWriter ledger,
            CounterpartFinder counterparts,
            int maxSpansInTrace,
            boolean reread,
            Map<UUID, Map<Long, SpanRecord>> incoming) {
        this.transaction = transaction;
        this.summarizer = summarizer;
        this.ledger = ledger;
        this.counterparts = counterparts;
        this.maxSpansInTrace = maxSpansInTrace;
        this.reread = reread;
        this.incoming = incoming;
    }

    /** Takes traces that the transaction has locked. */
    void apply(List<StoredTrace> traces, Pieces pieces) throws SQLException {
        for (List<StoredTrace> group : StoredTrace.inGroups(addToGrowing(traces, pieces))) {
            recount(group, pieces);
        }
    }

    /** The new version of each trace that has changed. */
    Map<UUID, Long> versions() {
        return versions;
    }

    SessionChanges sessions() {
        return sessions;
    }

    /** The spans for which their trace has no room. */
    List<SpanRecord> rejected() {
        return rejected;
    }

    /** Returns the traces that must be counted whole. */
    private List<StoredTrace> addToGrowing(List<StoredTrace> traces, Pieces pieces) throws SQLException {
        growing = GrowingTraceTable.lock(
                transaction,
                traces.stream()
                        .filter(trace -> trace.spanCount() >= GrowingTrace.MIN_SPANS)
                        .map(StoredTrace::id)
                        .toList());
        List<StoredTrace> rest = new ArrayList<>();
        for (StoredTrace trace : traces) {
            GrowingTrace known = growing.get(trace.id());
            Optional<PartialRecount.Result> part = known != null
                            && known.describes(trace)
                            && mayGrowInParts(trace)
                            && !CallLinkTable.hasAny(transaction, trace.id())
                    ? new PartialRecount(transaction, summarizer, ledger, trace)
                            .add(arrivalsOf(trace), known, maxSpansInTrace - trace.spanCount(), pieces)
                    : Optional.empty();
            if (part.isEmpty()) {
                rest.add(trace);
                continue;
            }
            accept(trace, part.get().merge());
            countedInPart.add(trace.id());
            if (part.get().merge().changesTrace()) {
                counterparts.addTrace(part.get().row(), false);
                noteChange(trace, part.get().row());
            }
        }
        return rest;
    }

    /** The calls of a trace that was once deleted are compared with those that the ledger has retained. */
    private boolean mayGrowInParts(StoredTrace trace) {
        return !reread
                && GrowingTrace.isSmallAddition(trace, arrivalsOf(trace).size())
                && !ledger.deletions().wasEverDeleted(trace.id());
    }

    private void recount(List<StoredTrace> traces, Pieces pieces) throws SQLException {
        Map<UUID, Map<Long, SpanTable.Stored>> stored = SpanTable.load(transaction, traces);
        Map<UUID, List<CallLink>> links = CallLinkTable.load(transaction, traces);
        Map<UUID, SpanMerge> merges = new HashMap<>();
        Map<StoredTrace, TraceRow> rows = new LinkedHashMap<>();
        Set<UUID> changed = new HashSet<>();
        Set<UUID> likelyToGrow = new HashSet<>();
        for (StoredTrace trace : traces) {
            if (mayGrowInParts(trace) && !links.containsKey(trace.id())) {
                likelyToGrow.add(trace.id());
            }
            Map<Long, SpanTable.Stored> spans = stored.getOrDefault(trace.id(), Map.of());
            SpanMerge merge = SpanMerge.of(arrivalsOf(trace), spans, maxSpansInTrace - spans.size(), reread);
            merges.put(trace.id(), merge);
            accept(trace, merge);
            merge.deleteRemoved(transaction, trace.id());
            if (!merge.removed().isEmpty()) {
                corrected.add(trace);
            }
            if (merge.changesTrace()) {
                changed.add(trace.id());
            }
            if (reread || merge.changesTrace()) {
                TraceRow row = trace.next(
                        transaction, summarizer.summarize(merge.spans(), links.getOrDefault(trace.id(), List.of())));
                rows.put(trace, row);
                counterparts.addTrace(row, links.containsKey(trace.id()));
            }
        }
        if (rows.isEmpty()) {
            return;
        }
        changed.addAll(ledger.replace(
                List.copyOf(rows.keySet()),
                List.copyOf(rows.values()),
                (trace, span) -> stored.getOrDefault(trace, Map.of()).containsKey(span)
                        || requireNonNull(incoming.get(trace)).containsKey(span)));
        rows.keySet().removeIf(trace -> !changed.contains(trace.id()));
        rows.forEach(this::noteChange);
        TraceTable.update(transaction, rows.values(), pieces);
        for (Map.Entry<StoredTrace, TraceRow> row : rows.entrySet()) {
            UUID id = row.getKey().id();
            prepareForParts(row.getKey(), row.getValue(), requireNonNull(merges.get(id)), likelyToGrow.contains(id));
        }
    }

    /** After a whole count, keeps the keys of a growing trace up to date, or lists them for one that is likely to grow. */
    private void prepareForParts(StoredTrace trace, TraceRow row, SpanMerge merge, boolean likelyToGrow)
            throws SQLException {
        GrowingTrace known = growing.get(trace.id());
        boolean listed = known != null && known.describes(trace);
        if ((listed || likelyToGrow)
                && GrowingTraceTable.save(transaction, trace.id(), new DecidingSpans(merge.spans(), row.summary()))) {
            if (!listed) {
                SpanKeyTable.delete(transaction, List.of(trace.id()));
            }
            SpanKeyTable.insert(transaction, trace.id(), listed ? merge.writtenOutlines() : merge.spans());
        }
    }

    private Collection<SpanRecord> arrivalsOf(StoredTrace trace) {
        return requireNonNull(incoming.get(trace.id())).values();
    }

    private void accept(StoredTrace trace, SpanMerge merge) {
        incoming.put(trace.id(), merge.written());
        rejected.addAll(merge.rejected());
    }

    private void noteChange(StoredTrace trace, TraceRow row) {
        sessions.replace(trace, row.summary());
        versions.put(row.id(), row.version());
    }

    /** Takes the uses of all spans that were written, those of new traces too. */
    void writeUses(Map<UUID, PieceUses> written) throws SQLException {
        Map<UUID, PieceUses> arriving = new HashMap<>(written);
        for (UUID id : countedInPart) {
            PieceUses uses = arriving.remove(id);
            if (uses != null) {
                List<String> names = requireNonNull(incoming.get(id)).values().stream()
                        .map(span -> span.outline().name())
                        .toList();
                GrowingTraceTable.defer(transaction, id, uses, names);
            }
        }
        // A correction rebuilds what its trace is searched for, so nothing of that may be left deferred.
        List<UUID> rebuilt = corrected.stream()
                .map(StoredTrace::id)
                .filter(growing::containsKey)
                .toList();
        Map<UUID, PieceUses> all = GrowingTraceTable.takeDeferred(transaction, rebuilt);
        arriving.forEach((id, uses) -> all.merge(id, uses, (deferred, more) -> {
            deferred.addAll(more);
            return deferred;
        }));

        // The first statement locks all rows in the order that every writer keeps.
        corrected.forEach(trace -> all.putIfAbsent(trace.id(), new PieceUses()));
        ContentTables.addUses(transaction, all);
        for (List<StoredTrace> group : StoredTrace.inGroups(corrected)) {
            // What only the old version of a span said must not stay findable.
            ContentTables.removeFromSearch(
                    transaction, group.stream().map(StoredTrace::id).toList());
            Map<UUID, PieceUses> kept = new HashMap<>(SpanTable.uses(transaction, group));
            group.forEach(trace -> kept.computeIfAbsent(trace.id(), id -> new PieceUses())
                    .addAll(arriving.getOrDefault(trace.id(), new PieceUses())));
            ContentTables.addUses(transaction, kept);
        }
    }
}
