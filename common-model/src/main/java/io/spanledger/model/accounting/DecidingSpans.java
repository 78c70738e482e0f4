package io.spanledger.model.accounting;

import io.spanledger.model.otlp.Times;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanOutline;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The spans from which {@link Summarizer} takes the values of a trace that are not sums, such as its user, its end and its most
 * expensive call. Each such value comes from the span that ranks first in some order. So a part of a trace that has these spans
 * has the values of the whole, and still has after more spans have arrived, unless a rank has fallen.
 */
public final class DecidingSpans {
    private static final List<Label> OF_TRACE = Stream.concat(Summarizer.OF_TRACE.stream(), Label.ATTRIBUTION.stream())
            .toList();

    private static final int LAST_CALLS = 4;

    private final SpanTree tree;
    private final TraceSummary summary;
    private final Map<Choice, Candidate> first = new HashMap<>();

    /** What is chosen, and for which label, key or model. */
    private record Choice(String value, Object of) {}

    /** The rank is compared number by number, and the lowest comes first. */
    private record Candidate(long spanId, List<BigDecimal> rank) {
        boolean isBefore(Candidate other) {
            return Arrays.compare(rank.toArray(BigDecimal[]::new), other.rank.toArray(BigDecimal[]::new)) < 0;
        }
    }

    /** Takes spans in any order, and their summary. */
    public DecidingSpans(Collection<SpanOutline> spans, TraceSummary summary) {
        tree = new SpanTree(spans.stream().sorted(SpanOutline.BY_START).toList());
        this.summary = summary;
        Set<String> tags = Set.copyOf(summary.tags());
        for (SpanOutline span : tree.topDown()) {
            rankFromTop(span, tags);
            rankByTime(span);
        }
        summary.calls().forEach(this::rank);
        rankLastCalls(summary.calls());
    }

    public Set<Long> ids() {
        return first.values().stream().map(Candidate::spanId).collect(Collectors.toSet());
    }

    /**
     * Takes the same part of the trace, with some arrivals. If this holds, no span outside the part decides a value, and no call
     * outside it changes.
     */
    public boolean allowsPartialCount(DecidingSpans after) {
        return !tree.hasCycle()
                && !after.tree.hasCycle()
                && sharedByCalls().equals(after.sharedByCalls())
                && first.entrySet().stream().allMatch(choice -> {
                    Candidate now = after.first.get(choice.getKey());
                    return now != null && !choice.getValue().isBefore(now);
                });
    }

    private List<Object> sharedByCalls() {
        return List.of(summary.name(), summary.tags(), new CallAttribution(tree).ofTrace(List.of()));
    }

    private void rankFromTop(SpanOutline span, Set<String> keptTags) {
        SpanFacts facts = span.facts();
        offerFromTop("top", Stream.of(""), span);
        offerFromTop("label", OF_TRACE.stream().filter(facts.labels().values()::containsKey), span);
        offerFromTop("dimension", facts.labels().dimensions().keySet().stream(), span);
        offerFromTop("owner", facts.hints().defaultOwner().values().keySet().stream(), span);
        offerFromTop("tag", facts.tags().stream().filter(keptTags::contains), span);
        offerFromTop("metadata", facts.metadata().keySet().stream().filter(summary.metadata()::containsKey), span);
    }

    private void rankByTime(SpanOutline span) {
        long end = Times.micros(span.end());
        offer("start", "", span, numbers(Times.micros(span.start())));
        offer("end", "", span, numbers(-end));
        if (span.facts().failed()) {
            offer("error", "", span, thenByStart(numbers(end), span));
        }
        int preference = Summarizer.previewPreference(span, summary.top());
        if (span.inputPreview() != null) {
            offer("input", "", span, preference == 0 ? numbers(0) : thenByStart(numbers(preference), span));
        }
        if (span.outputPreview() != null) {
            offer("output", "", span, preference == 0 ? numbers(0) : thenByStart(numbers(preference, -end), span));
        }
    }

    private void rank(Call call) {
        SpanOutline span = call.span();
        List<BigDecimal> earliest = thenByStart(List.of(), span);
        List<BigDecimal> dearest = List.of(
                call.cost().amounts().total().negate(),
                BigDecimal.valueOf(-call.usage().total()));
        offer("most expensive", "", span, thenByStart(dearest, span));
        if (call.timeToFirstToken() != null) {
            offer("first token", "", span, earliest);
        }
        // Any call will do to show that a model was used.
        Stream.ofNullable(call.labels().model()).forEach(model -> offer("model", model, span, List.of()));
        Stream.ofNullable(call.labels().get(Label.PROVIDER))
                .forEach(provider -> offer("provider", provider, span, List.of()));
    }

    /**
     * The last call often moves a little, when another description of it arrives. So the last few are kept, and only the earliest
     * of them has a rank that must not fall.
     */
    private void rankLastCalls(List<Call> byStart) {
        for (int place = 1; place <= Math.min(LAST_CALLS, byStart.size()); place++) {
            SpanOutline span = byStart.get(byStart.size() - place).span();
            List<BigDecimal> latest = thenByStart(List.of(), span).stream()
                    .map(BigDecimal::negate)
                    .toList();
            offer("last", place, span, place == LAST_CALLS ? latest : List.of());
        }
    }

    private void offer(String value, Object of, SpanOutline span, List<BigDecimal> rank) {
        first.merge(
                new Choice(value, of),
                new Candidate(span.spanId(), rank),
                (earlier, next) -> next.isBefore(earlier) ? next : earlier);
    }

    /** The spans are offered from the top down, so the first stays. */
    private void offerFromTop(String value, Stream<?> keys, SpanOutline span) {
        keys.forEach(key -> first.computeIfAbsent(
                new Choice(value, key), absent -> new Candidate(span.spanId(), placeFromTop(span))));
    }

    /** The order of {@link SpanTree#topDown}: by the span's topmost ancestor, by depth, and by the path between the two. */
    private List<BigDecimal> placeFromTop(SpanOutline span) {
        Deque<SpanOutline> path = new ArrayDeque<>();
        for (SpanOutline step = span; step != null; step = tree.parent(step)) {
            path.addFirst(step);
        }
        SpanOutline top = path.removeFirst();
        List<BigDecimal> place = new ArrayList<>(thenByStart(numbers(top.isRoot() ? 0 : 1), top));
        place.add(BigDecimal.valueOf(path.size()));
        path.forEach(step -> place.addAll(thenByStart(List.of(), step)));
        return place;
    }

    /** Adds the order of {@link SpanOutline#BY_START}, in which ids have no sign. */
    private static List<BigDecimal> thenByStart(List<BigDecimal> rank, SpanOutline span) {
        List<BigDecimal> longer = new ArrayList<>(rank);
        longer.addAll(numbers(Times.micros(span.start()), span.spanId() ^ Long.MIN_VALUE));
        return longer;
    }

    private static List<BigDecimal> numbers(long... values) {
        return Arrays.stream(values).mapToObj(BigDecimal::valueOf).toList();
    }
}
