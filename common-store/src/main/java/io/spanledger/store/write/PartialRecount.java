package io.spanledger.store.write;

import io.spanledger.model.accounting.DecidingSpans;
import io.spanledger.model.accounting.RelatedSpans;
import io.spanledger.model.accounting.SpanLookupKey;
import io.spanledger.model.accounting.Summarizer;
import io.spanledger.model.content.PieceUses;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.content.Side;
import io.spanledger.model.span.SpanOutline;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Adds a few spans to a large trace. It counts the {@link RelatedSpans} with and without the arrivals, and applies the
 * difference. Wherever that might differ from a count of the whole trace, it writes nothing and says so.
 */
final class PartialRecount {
    /** Reading more than this fraction of a trace by keys is hardly quicker than reading all of it. */
    private static final int MAX_PART_DIVISOR = 4;

    private final ProjectTransaction transaction;
    private final Summarizer summarizer;
    private final LedgerWriter ledger;
    private final StoredTrace trace;
    private final Map<Long, SpanTable.Stored> stored = new HashMap<>();

    /** The row has the trace's new version, and the summary of the part. */
    record Result(SpanMerge merge, TraceRow row) {}

    PartialRecount(ProjectTransaction transaction, Summarizer summarizer, LedgerWriter ledger, StoredTrace trace) {
        this.transaction = transaction;
        this.summarizer = summarizer;
        this.ledger = ledger;
        this.trace = trace;
    }

    /** Writes all but the spans themselves and their contents. Empty if the trace must be counted whole. */
    Optional<Result> add(Collection<SpanRecord> arrivals, GrowingTrace growing, int room, Pieces pieces)
            throws SQLException {
        Collection<SpanOutline> related = RelatedSpans.of(
                        arrivals.stream().map(SpanRecord::outline).toList(),
                        growing.decidingSpans(),
                        trace.spanCount() / MAX_PART_DIVISOR,
                        this::find)
                .orElse(null);
        if (related == null) {
            return Optional.empty();
        }
        SpanMerge merge = SpanMerge.of(arrivals, stored, room, false);
        TraceRow before = trace.next(transaction, summarizer.summarize(related));
        if (!merge.changesTrace()) {
            return Optional.of(new Result(merge, before));
        }
        TraceRow after = trace.next(transaction, summarizer.summarize(merge.spans()));
        DecidingSpans deciding = new DecidingSpans(merge.spans(), after.summary());
        if (!new DecidingSpans(related, before.summary()).allowsPartialCount(deciding)
                || removesTexts(merge)
                || !ledger.replacePart(trace, stored.keySet(), before, after)) {
            return Optional.empty();
        }
        merge.deleteRemoved(transaction, trace.id());
        TraceTable.addDifference(transaction, before, after, pieces);
        GrowingTraceTable.save(transaction, trace.id(), deciding);
        SpanKeyTable.insert(transaction, trace.id(), merge.writtenOutlines());
        return Optional.of(new Result(merge, after));
    }

    private Optional<List<SpanOutline>> find(List<Long> ids, List<SpanLookupKey> lookups, int limit)
            throws SQLException {
        List<Long> listed = SpanKeyTable.find(transaction, trace.id(), lookups, limit + 1);
        if (listed.size() > limit) {
            return Optional.empty();
        }
        Set<Long> wanted = new HashSet<>(ids);
        wanted.addAll(listed);
        stored.putAll(SpanTable.load(
                transaction,
                trace,
                wanted.stream().filter(id -> !stored.containsKey(id)).toList()));
        return Optional.of(wanted.stream()
                .flatMap(id -> Stream.ofNullable(stored.get(id)))
                .map(SpanTable.Stored::outline)
                .toList());
    }

    /** Only all spans together tell whether the trace still has such a text. An update that merely adds to a span is the usual case. */
    private boolean removesTexts(SpanMerge merge) throws SQLException {
        if (merge.removed().isEmpty()) {
            return false;
        }
        PieceUses old = SpanTable.uses(
                transaction,
                trace,
                merge.removed().stream().map(SpanOutline::spanId).toList());
        PieceUses kept = new PieceUses();
        merge.written().values().forEach(span -> kept.addAll(span.uses()));
        return !kept.on(Side.INPUT).containsAll(old.on(Side.INPUT))
                || !kept.on(Side.OUTPUT).containsAll(old.on(Side.OUTPUT));
    }
}
