package io.spanledger.model.accounting;

import io.spanledger.model.span.Label;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanOutline;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Pairs the calls that log records report within a trace with the spans that describe the same calls. */
public final class LoggedCalls {
    private static final UUID THIS_TRACE = new UUID(0, 0);

    private final Map<Long, SpanOutline> bySpan = new HashMap<>();
    private final Set<Long> paired = new HashSet<>();

    LoggedCalls(Collection<SpanOutline> spans) {
        if (spans.stream().noneMatch(LoggedCalls::isLogged)) {
            return;
        }
        withOwnSpans(spans).forEach(this::pair);
        List<CallMatcher.Description> open = spans.stream()
                .filter(span -> span.facts().type().isModelCall()
                        && !paired.contains(span.spanId())
                        && !bySpan.containsKey(span.spanId()))
                .filter(span -> isLogged(span) || span.facts().hints().reporter() == Reporter.APPLICATION)
                .map(span -> new CallMatcher.Description(THIS_TRACE, span))
                .toList();
        CallMatcher.groups(open, (one, other) -> true)
                .forEach(group -> pair(group.get(0).call(), group.get(1).call()));
    }

    /** The spans made of log records that say nothing about their calls that the records' own spans do not. */
    public static Set<Long> redundant(Collection<SpanOutline> spans) {
        Set<Long> redundant = new HashSet<>();
        if (spans.stream().anyMatch(LoggedCalls::isLogged)) {
            withOwnSpans(spans).forEach((span, logged) -> {
                if (addsNothing(logged.facts(), span.facts())) {
                    redundant.add(logged.spanId());
                }
            });
        }
        return redundant;
    }

    /** Whether the span was made of a log record, and another span stands for its call. */
    boolean isPaired(SpanOutline span) {
        return !paired.isEmpty() && paired.contains(span.spanId());
    }

    /** The logged description of the span's call. */
    @Nullable
    SpanOutline of(SpanOutline span) {
        return bySpan.isEmpty() ? null : bySpan.get(span.spanId());
    }

    private void pair(SpanOutline span, SpanOutline logged) {
        bySpan.put(span.spanId(), logged);
        paired.add(logged.spanId());
    }

    /** The model calls within which exactly one call was logged, each with that one. */
    private static Map<SpanOutline, SpanOutline> withOwnSpans(Collection<SpanOutline> spans) {
        Map<Long, List<SpanOutline>> byParent =
                spans.stream().filter(LoggedCalls::isLogged).collect(Collectors.groupingBy(SpanOutline::parentSpanId));
        Map<SpanOutline, SpanOutline> pairs = new HashMap<>();
        for (SpanOutline span : spans) {
            List<SpanOutline> logged = byParent.getOrDefault(span.spanId(), List.of()).stream()
                    .filter(record -> !isOtherResponse(record, span))
                    .toList();
            if (logged.size() == 1 && span.facts().type().isModelCall() && !isLogged(span)) {
                pairs.put(span, logged.get(0));
            }
        }
        return pairs;
    }

    private static boolean isOtherResponse(SpanOutline one, SpanOutline other) {
        String mine = one.facts().labels().get(Label.RESPONSE_ID);
        String theirs = other.facts().labels().get(Label.RESPONSE_ID);
        return mine != null && theirs != null && !mine.equals(theirs);
    }

    private static boolean addsNothing(SpanFacts logged, SpanFacts span) {
        return span.usage().max(logged.usage()).equals(span.usage())
                && (logged.sentCost() == null || span.sentCost() != null)
                && span.factors().completedBy(logged.factors()).equals(span.factors())
                && span.labels().orElse(logged.labels(), Label.CALL).equals(span.labels());
    }

    private static boolean isLogged(SpanOutline span) {
        return span.facts().hints().reporter() == Reporter.TRACED_LOG
                && span.facts().type().isModelCall();
    }
}
