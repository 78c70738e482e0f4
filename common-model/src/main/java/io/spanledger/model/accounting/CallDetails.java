package io.spanledger.model.accounting;

import io.spanledger.model.span.Label;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.PriceFactors;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds to each call what other spans say about it without being calls themselves. */
final class CallDetails {
    /** A span is looked for this far up, so that a deep trace takes no quadratic time. */
    private static final int MAX_LEVELS = 16;

    private CallDetails() {}

    /** Takes the calls in order of start. */
    static void add(SpanTree tree, List<CallCandidate> calls) {
        for (CallCandidate call : calls) {
            if (call.span.facts().hints().modelOnAncestor() && call.labels.model() == null) {
                SpanOutline named = above(tree, call.span, span -> namesModel(span, call));
                if (named != null) {
                    call.labels = call.labels.with(
                            Label.REQUEST_MODEL, named.facts().labels().model());
                    call.factors = call.factors.completedBy(
                            new PriceFactors(named.facts().factors().modifiers(), Map.of(), List.of(), Set.of()));
                }
            }
        }
        List<SpanOutline> details =
                tree.topDown().stream().filter(CallDetails::isDetail).toList();
        if (!details.isEmpty()) {
            addFromInside(tree, calls, details);
        }
    }

    /** After a gateway's failed attempt, another model may have answered. */
    private static boolean namesModel(SpanOutline span, CallCandidate call) {
        return span.facts().labels().model() != null && !(span.facts().failed() && call.reporter == Reporter.GATEWAY);
    }

    /** A tool that the provider ran has a fee, and an HTTP request has the host of the seller. */
    private static boolean isDetail(SpanOutline span) {
        SpanFacts facts = span.facts();
        return !facts.type().isModelCall()
                && !facts.reportsUsage()
                && (facts.hints().seller() != null
                        || !facts.factors().quantities().isEmpty()
                        || !facts.factors().modifiers().isEmpty());
    }

    private static void addFromInside(SpanTree tree, List<CallCandidate> calls, List<SpanOutline> details) {
        Map<Long, CallCandidate> bySpan = new HashMap<>();
        for (CallCandidate call : calls) {
            // A model call that only restates others stands for the last of them.
            SpanOutline span = call.span;
            for (int i = 0;
                    span != null
                            && i < MAX_LEVELS
                            && (i == 0 || span.facts().type().isModelCall());
                    i++) {
                bySpan.put(span.spanId(), call);
                span = tree.parent(span);
            }
        }
        calls.forEach(call -> bySpan.put(call.span.spanId(), call));
        Map<Long, List<CallCandidate>> byParent =
                calls.stream().collect(Collectors.groupingBy(call -> call.span.parentSpanId()));
        Map<CallCandidate, PriceFactors> sums = new LinkedHashMap<>();
        for (SpanOutline detail : details) {
            boolean isFee = !detail.facts().factors().quantities().isEmpty();
            SpanOutline owner =
                    isFee ? above(tree, detail, span -> bySpan.containsKey(span.spanId())) : tree.parent(detail);
            CallCandidate call = owner == null ? null : bySpan.get(owner.spanId());
            if (call == null && isFee && detail.facts().type() == SpanType.TOOL) {
                call = askedFor(detail, byParent.getOrDefault(detail.parentSpanId(), List.of()));
            }
            if (call != null) {
                call.labels =
                        call.labels.with(Label.PROVIDER, detail.facts().hints().seller());
                sums.merge(call, detail.facts().factors(), PriceFactors::plus);
            }
        }
        sums.forEach((call, sum) -> call.factors = call.factors.completedBy(sum));
    }

    /** In the turn of a hosted agent, a tool stands beside the call that asked for it, which is the last one before it. */
    private static @Nullable CallCandidate askedFor(SpanOutline tool, List<CallCandidate> siblingsByStart) {
        int low = 0;
        int high = siblingsByStart.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (siblingsByStart.get(middle).span.start().isAfter(tool.start())) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low == 0 ? null : siblingsByStart.get(low - 1);
    }

    private static @Nullable SpanOutline above(SpanTree tree, SpanOutline from, Predicate<SpanOutline> wanted) {
        SpanOutline span = tree.parent(from);
        for (int i = 0; span != null && i < MAX_LEVELS; i++, span = tree.parent(span)) {
            if (wanted.test(span)) {
                return span;
            }
        }
        return null;
    }
}
