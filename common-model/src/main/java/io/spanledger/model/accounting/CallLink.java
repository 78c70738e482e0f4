package io.spanledger.model.accounting;

import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanOutline;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Says that a span of another trace describes the same call as a span of this one.
 *
 * @param counterpart what the other trace knows of the call, or null if the call is counted there
 */
public record CallLink(
        long spanId,
        Instant end,
        UUID otherTraceId,
        long otherSpanId,
        @Nullable SpanFacts counterpart) {
    /**
     * Links the calls of some traces, so that each is counted once.
     *
     * @param calls what {@link Summarizer#describeCalls} gives for each trace
     */
    public static Map<UUID, List<CallLink>> between(Map<UUID, List<SpanOutline>> calls) {
        List<CallMatcher.Description> descriptions = new ArrayList<>();
        calls.forEach((traceId, ofTrace) -> ofTrace.stream()
                // A hit of the application's own cache reached no gateway.
                .filter(call ->
                        !call.facts().hints().cacheHit() || call.facts().hints().reporter() == Reporter.GATEWAY)
                .forEach(call -> descriptions.add(new CallMatcher.Description(traceId, call))));
        Map<UUID, List<CallLink>> links = new HashMap<>();
        for (List<CallMatcher.Description> group : CallMatcher.groups(descriptions, CallLink::mayBeLinked)) {
            CallMatcher.Description counted = group.get(0);
            for (CallMatcher.Description other : group.subList(1, group.size())) {
                add(links, counted, other, other.call().facts());
                add(links, other, counted, null);
            }
        }
        return links;
    }

    private static boolean mayBeLinked(CallMatcher.Description one, CallMatcher.Description other) {
        return !one.traceId().equals(other.traceId())
                && (one.reporter().isOutsideApplication() || other.reporter().isOutsideApplication());
    }

    private static void add(
            Map<UUID, List<CallLink>> links,
            CallMatcher.Description from,
            CallMatcher.Description to,
            @Nullable SpanFacts counterpart) {
        links.computeIfAbsent(from.traceId(), id -> new ArrayList<>())
                .add(new CallLink(
                        from.call().spanId(),
                        from.call().end(),
                        to.traceId(),
                        to.call().spanId(),
                        counterpart));
    }
}
