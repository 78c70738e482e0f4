package io.spanledger.model.accounting;

import io.spanledger.model.dialect.ToolLoops;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.util.HashMap;
import java.util.Map;

/** Takes apart the running totals that the calls of {@link ToolLoops} state. */
final class RunningTotals {
    private final Map<Long, Usage> own = new HashMap<>();

    RunningTotals(SpanTree tree) {
        Map<Long, Usage> soFar = new HashMap<>();
        for (SpanOutline span : tree.topDown()) {
            Usage stated = span.facts().usage();
            SpanOutline loop =
                    span.facts().type() == SpanType.GENERATION && !stated.isEmpty() ? tree.parent(span) : null;
            if (loop != null && ToolLoops.isLoop(loop.facts())) {
                Usage before = soFar.put(loop.spanId(), stated);
                if (before != null && includes(stated, before)) {
                    own.put(span.spanId(), stated.minus(before));
                }
            }
        }
    }

    /** What the span states, less what earlier calls of its loop have stated. */
    Usage ownUsage(SpanOutline span) {
        return own.getOrDefault(span.spanId(), span.facts().usage());
    }

    private static boolean includes(Usage total, Usage part) {
        return total.get(TokenType.INPUT) >= part.get(TokenType.INPUT)
                && total.get(TokenType.OUTPUT) >= part.get(TokenType.OUTPUT);
    }
}
