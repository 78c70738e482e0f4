package io.spanledger.model.accounting;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.dialect.Providers;
import io.spanledger.model.pricing.BillableCall;
import io.spanledger.model.pricing.Cost;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.span.SpanType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts, attributes and prices the calls of a trace, and sums it up. {@link DecidingSpans} must know of every value that is not a sum. */
public final class Summarizer {
    private static final int MAX_TAGS = 128;
    private static final int MAX_METADATA_KEYS = 256;
    static final List<Label> OF_TRACE = List.of(Label.TRACE_NAME, Label.CLIENT_TRACE_ID);
    private static final List<Label> ERROR = List.of(Label.ERROR_TYPE, Label.ERROR_MESSAGE);
    private static final List<Label> MODEL =
            List.of(Label.OPERATION, Label.PROVIDER, Label.REQUEST_MODEL, Label.RESPONSE_MODEL);
    private static final Comparator<Call> BY_COST = Comparator.<Call, BigDecimal>comparing(
                    call -> call.cost().amounts().total())
            .thenComparingLong(call -> call.usage().total());

    private final Pricer pricer;

    public Summarizer(Pricer pricer) {
        this.pricer = pricer;
    }

    /** Takes at least one span, in any order, no two with the same id. */
    public TraceSummary summarize(Collection<SpanOutline> unordered) {
        return summarize(unordered, List.of());
    }

    /** The calls of a trace by its own spans alone, with the hits of a cache, to be compared with those of other traces. */
    public static List<SpanOutline> describeCalls(Collection<SpanOutline> unordered) {
        SpanTree tree =
                new SpanTree(unordered.stream().sorted(SpanOutline.BY_START).toList());
        List<CallCandidate> calls = CallCounter.count(tree);
        calls.forEach(new CallAttribution(tree)::apply);
        return calls.stream().map(CallCandidate::described).toList();
    }

    /** The same for a trace that shares calls with others. */
    public TraceSummary summarize(Collection<SpanOutline> unordered, Collection<CallLink> links) {
        List<SpanOutline> spans =
                unordered.stream().sorted(SpanOutline.BY_START).toList();
        SpanTree tree = new SpanTree(spans);
        SpanOutline top = tree.topDown().get(0);

        // Where spans disagree, the one nearest the top is right.
        Labels labels = Labels.NONE;
        Set<String> tags = new LinkedHashSet<>();
        Map<String, JsonNode> metadata = new TreeMap<>();
        Instant end = top.end();
        int observations = 0;
        int errors = 0;
        for (SpanOutline span : tree.topDown()) {
            SpanFacts facts = span.facts();
            labels = labels.orElse(facts.labels(), OF_TRACE);
            tags.addAll(facts.tags());
            facts.metadata().forEach((key, value) -> {
                if (metadata.size() < MAX_METADATA_KEYS) {
                    metadata.putIfAbsent(key, value);
                }
            });
            end = span.end().isAfter(end) ? span.end() : end;
            observations += facts.type() == SpanType.SPAN ? 0 : 1;
            errors += facts.failed() ? 1 : 0;
        }

        CallAttribution attribution = new CallAttribution(tree);
        List<Call> calls =
                counted(tree, attribution, links).stream().map(this::priced).toList();
        labels = labels.orAttributionOf(
                attribution.ofTrace(calls.stream().map(Call::labels).toList()));
        return new TraceSummary(
                top,
                requireNonNullElse(labels.get(Label.TRACE_NAME), top.name()),
                spans.get(0).start(),
                end,
                spans.size(),
                observations,
                errors,
                withOutcome(labels, spans, calls),
                tags.stream().limit(MAX_TAGS).toList(),
                metadata,
                preview(top, spans, SpanOutline::inputPreview, SpanOutline.BY_START),
                preview(
                        top,
                        spans,
                        SpanOutline::outputPreview,
                        Comparator.comparing(SpanOutline::end).reversed()),
                calls,
                TraceDiagnostics.of(tree));
    }

    /** The calls that this trace is billed for. */
    static List<CallCandidate> counted(SpanTree tree, CallAttribution attribution, Collection<CallLink> links) {
        Map<Long, List<CallLink>> linksBySpan = links.isEmpty()
                ? Map.of()
                : links.stream()
                        .sorted(Comparator.comparing(CallLink::otherTraceId).thenComparing(CallLink::otherSpanId))
                        .collect(Collectors.groupingBy(CallLink::spanId));
        List<CallCandidate> calls = new ArrayList<>();
        for (CallCandidate candidate : CallCounter.count(tree)) {
            attribution.apply(candidate);
            boolean countedElsewhere = false;
            for (CallLink link : linksBySpan.getOrDefault(candidate.span.spanId(), List.of())) {
                SpanFacts counterpart = link.counterpart();
                if (counterpart == null) {
                    countedElsewhere = true;
                } else {
                    candidate.mergeCounterpart(counterpart);
                }
            }
            if (!countedElsewhere && !candidate.cacheHit) {
                calls.add(candidate);
            }
        }
        return calls;
    }

    private Call priced(CallCandidate call) {
        Labels labels = call.labels.orElse(call.defaultOwner, Label.OWNER);
        if (labels.get(Label.PROVIDER) == null) {
            labels = labels.with(Label.PROVIDER, Providers.ofModel(labels.model()));
        }
        Cost cost = pricer.cost(
                new BillableCall(labels, call.span.start(), call.failed(), call.usage, call.sentCost, call.factors));
        return new Call(call.span, labels, call.usage, call.sentCost, call.timeToFirstToken, call.factors, cost);
    }

    private static Labels withOutcome(Labels labels, List<SpanOutline> spans, List<Call> calls) {
        // An error travels upward, so the span that ended first is where it began.
        Labels failure = spans.stream()
                .filter(span -> span.facts().failed())
                .min(Comparator.comparing(SpanOutline::end))
                .map(span -> span.facts().labels())
                .orElse(Labels.NONE);
        Labels dearest = calls.stream().max(BY_COST).map(Call::labels).orElse(Labels.NONE);
        Labels last =
                calls.isEmpty() ? Labels.NONE : calls.get(calls.size() - 1).labels();
        return labels.orElse(failure, ERROR).orElse(dearest, MODEL).orElse(last, List.of(Label.FINISH_REASON));
    }

    /** The lowest wins: the top span's own, else a generation's, else any span's. */
    static int previewPreference(SpanOutline span, SpanOutline top) {
        return span.spanId() == top.spanId() ? 0 : span.facts().type() == SpanType.GENERATION ? 1 : 2;
    }

    private static @Nullable UUID preview(
            SpanOutline top, List<SpanOutline> spans, Preview preview, Comparator<SpanOutline> order) {
        Comparator<SpanOutline> rank = Comparator.comparingInt(span -> previewPreference(span, top));
        return spans.stream()
                .filter(span -> preview.of(span) != null)
                .min(rank.thenComparing(order))
                .map(preview::of)
                .orElse(null);
    }

    private interface Preview {
        @Nullable
        UUID of(SpanOutline span);
    }
}
