package io.spanledger.model.accounting;

import io.spanledger.model.span.Label;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.usage.Usage;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the spans of a gateway that look like calls, and stand for none. */
final class GatewayCopies {
    private final Set<Long> spanIds = new HashSet<>();

    /** With its cache on, LiteLLM exports some requests twice, with the same times. */
    private record Request(
            long parentSpanId,
            String name,
            Instant start,
            Instant end,
            Usage usage,
            @Nullable String model,
            @Nullable String responseId) {}

    GatewayCopies(SpanTree tree) {
        Set<Request> seen = new HashSet<>();
        for (SpanOutline span : tree.topDown()) {
            SpanFacts facts = span.facts();
            if (facts.hints().reporter() != Reporter.GATEWAY) {
                continue;
            }
            Request request = new Request(
                    span.parentSpanId(),
                    span.name(),
                    span.start(),
                    span.end(),
                    facts.usage(),
                    facts.labels().model(),
                    facts.labels().get(Label.RESPONSE_ID));
            if (!seen.add(request) || spanIds.contains(span.parentSpanId()) || isOfOtherRequest(span, tree)) {
                spanIds.add(span.spanId());
            }
        }
    }

    boolean contains(SpanOutline span) {
        return !spanIds.isEmpty() && spanIds.contains(span.spanId());
    }

    /**
     * The raw copy of a request that is no call, such as the reading of a stored response. One that asks a model and
     * has no counts is a call that the gateway failed to read.
     */
    private static boolean isOfOtherRequest(SpanOutline span, SpanTree tree) {
        SpanOutline parent = tree.parent(span);
        SpanFacts facts = span.facts();
        return facts.hints().modelOnAncestor()
                && parent != null
                && parent.facts().hints().reporter() == Reporter.GATEWAY
                && !parent.facts().type().isModelCall()
                && (facts.reportsUsage()
                        ? parent.start().equals(span.start())
                        : facts.labels().model() == null);
    }
}
