package io.spanledger.model.accounting;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.span.Reporter;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Joins a gateway's call with the application's, where both are in one trace and neither is inside the other. An
 * instrumentation that works by callbacks does not make its span current, so the gateway's span lands beside it.
 */
final class GatewaySiblings {
    private static final UUID THIS_TRACE = new UUID(0, 0);

    private GatewaySiblings() {}

    /** Removes the gateway's descriptions of calls that the application describes too. */
    static void merge(List<CallCandidate> calls) {
        if (calls.stream().noneMatch(call -> call.reporter == Reporter.GATEWAY)) {
            return;
        }
        Map<Long, CallCandidate> bySpan = calls.stream()
                .filter(call -> call.reporter == Reporter.GATEWAY || isOfApplicationAlone(call))
                .collect(Collectors.toMap(call -> call.span.spanId(), call -> call));
        List<CallMatcher.Description> descriptions = bySpan.values().stream()
                .map(call -> new CallMatcher.Description(THIS_TRACE, call.described()))
                .toList();
        for (List<CallMatcher.Description> group :
                CallMatcher.groups(descriptions, (one, other) -> one.reporter() != other.reporter())) {
            CallCandidate counted =
                    requireNonNull(bySpan.get(group.get(0).call().spanId()));
            for (CallMatcher.Description other : group.subList(1, group.size())) {
                counted.mergeCounterpart(other.call().facts());
                requireNonNull(bySpan.get(other.call().spanId())).merged = true;
            }
        }
        calls.removeIf(call -> call.merged);
    }

    private static boolean isOfApplicationAlone(CallCandidate call) {
        return call.span.facts().hints().reporter() == Reporter.APPLICATION
                && call.type().isModelCall()
                && !call.cacheHit;
    }
}
