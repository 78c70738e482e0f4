package io.spanledger.model.accounting;

import io.spanledger.model.span.SpanOutline;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the stored spans that must be counted again when some spans arrive in a large trace. Each comes with its ancestors and
 * with all that {@link SpanRelations} relates it to, so its call is the same as it is in the whole trace.
 */
public final class RelatedSpans {
    /** Each round reads one more level of the tree. */
    private static final int MAX_ROUNDS = 48;

    private final Map<Long, SpanOutline> stored = new HashMap<>();
    private final Set<Long> askedIds = new HashSet<>();
    private final Set<SpanLookupKey> askedKeys = new HashSet<>();

    /** The spans of which all descendants are wanted. */
    private final Set<Long> withDescendants = new HashSet<>();

    private final List<Long> nextIds = new ArrayList<>();
    private final List<SpanLookupKey> nextKeys = new ArrayList<>();

    /** The stored spans of one trace. */
    public interface Source<E extends Exception> {
        /** Those with one of the ids, and those that a lookup finds. Empty if the lookups have more hits than the limit. */
        Optional<List<SpanOutline>> find(List<Long> ids, List<SpanLookupKey> lookups, int limit) throws E;
    }

    private RelatedSpans() {}

    /**
     * Empty if they are more than the limit.
     *
     * @param deciding the trace's {@link DecidingSpans}, which are wanted too
     */
    public static <E extends Exception> Optional<Collection<SpanOutline>> of(
            Collection<SpanOutline> arrivals, Collection<Long> deciding, int limit, Source<E> source) throws E {
        RelatedSpans related = new RelatedSpans();
        deciding.forEach(related::want);
        for (SpanOutline arrival : arrivals) {
            related.want(arrival.spanId());
            related.wantDescendants(arrival.spanId());
            related.wantRelatives(arrival);
        }
        for (int round = 0; round < MAX_ROUNDS; round++) {
            if (related.nextIds.isEmpty() && related.nextKeys.isEmpty()) {
                return Optional.of(related.stored.values());
            } else if (!related.readNext(source, limit)) {
                break;
            }
        }
        return Optional.empty();
    }

    private <E extends Exception> boolean readNext(Source<E> source, int limit) throws E {
        List<SpanOutline> found =
                source.find(List.copyOf(nextIds), List.copyOf(nextKeys), limit).orElse(null);
        if (found == null) {
            return false;
        }
        nextIds.clear();
        nextKeys.clear();
        found.forEach(span -> askedIds.add(span.spanId()));
        for (SpanOutline span : found) {
            if (stored.putIfAbsent(span.spanId(), span) == null) {
                wantRelatives(span);
            }
            if (withDescendants.contains(span.parentSpanId())) {
                wantDescendants(span.spanId());
            }
        }
        return stored.size() <= limit;
    }

    private void wantRelatives(SpanOutline span) {
        if (!span.isRoot()) {
            want(span.parentSpanId());
        }
        if (SpanRelations.joinsDescendants(span)) {
            wantDescendants(span.spanId());
        }
        SpanRelations.lookupsOf(span).forEach(this::want);
    }

    private void wantDescendants(long spanId) {
        withDescendants.add(spanId);
        want(SpanRelations.childrenOf(spanId));
    }

    private void want(long spanId) {
        if (askedIds.add(spanId)) {
            nextIds.add(spanId);
        }
    }

    private void want(SpanLookupKey lookup) {
        if (askedKeys.add(lookup)) {
            nextKeys.add(lookup);
        }
    }
}
