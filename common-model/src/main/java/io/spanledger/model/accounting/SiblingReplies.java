package io.spanledger.model.accounting;

import io.spanledger.model.span.SpanType;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * OpenLLMetry's JavaScript tracer of LangChain puts a chain's steps beside their model calls, and not above them. Only
 * the reply that such a step forwards has the cache and reasoning counts, so the two are paired by their times.
 */
final class SiblingReplies {
    /** The tracer's spans start at whole milliseconds, so their ends are as uncertain. */
    static final Duration CLOCK_ERROR = Duration.ofMillis(2);

    /** A step is compared with this many of its siblings, so that a long trace takes no quadratic time. */
    private static final int MAX_COMPARED = 256;

    private SiblingReplies() {}

    /** Takes the steps that forward a reply and have no call beneath them. */
    static void apply(List<CallCandidate> steps, List<CallCandidate> calls) {
        if (steps.isEmpty()) {
            return;
        }
        Map<Long, NavigableMap<Instant, List<CallCandidate>>> byParentAndEnd = new HashMap<>();
        for (CallCandidate call : calls) {
            if (call.type() == SpanType.GENERATION && !call.failed()) {
                byParentAndEnd
                        .computeIfAbsent(call.span.parentSpanId(), parent -> new TreeMap<>())
                        .computeIfAbsent(call.span.end(), end -> new ArrayList<>())
                        .add(call);
            }
        }
        steps.sort(Comparator.comparing((CallCandidate step) -> step.span.end())
                .thenComparing(step -> step.span.spanId()));
        for (CallCandidate step : steps) {
            Instant from = step.span.start().minus(CLOCK_ERROR);
            List<CallCandidate> during = byParentAndEnd
                    .getOrDefault(step.span.parentSpanId(), Collections.emptyNavigableMap())
                    .subMap(from, true, step.span.end().plus(CLOCK_ERROR), true)
                    .descendingMap()
                    .values()
                    .stream()
                    .flatMap(List::stream)
                    .limit(MAX_COMPARED)
                    .filter(call -> !call.span.start().isBefore(from))
                    .toList();
            during.stream()
                    .filter(call -> call.usage.matches(step.usage) || (during.size() == 1 && !call.reportsUsage()))
                    .findFirst()
                    .ifPresent(call -> call.mergeForwarded(step));
        }
    }
}
