package io.spanledger.model.accounting;

import io.spanledger.model.dialect.ToolLoops;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Takes apart the running totals that the calls of {@link ToolLoops} state. */
final class RunningTotals {
    private final Map<Long, Usage> own = new HashMap<>();

    RunningTotals(SpanTree tree) {
        Map<Long, SpanOutline> previous = new HashMap<>();
        Set<Long> ranTool = new HashSet<>();
        for (SpanOutline span : tree.topDown()) {
            Usage stated = span.facts().usage();
            if (ToolLoops.isRunByModelClient(span.facts())) {
                ranTool.add(span.parentSpanId());
            } else if (span.facts().type() == SpanType.GENERATION && !stated.isEmpty() && !span.isRoot()) {
                SpanOutline before = previous.put(span.parentSpanId(), span);
                boolean afterTool = ranTool.remove(span.parentSpanId());
                SpanOutline parent = before == null ? null : tree.parent(span);
                boolean inLoop = parent != null && ToolLoops.isLoop(parent.facts());
                if (before != null
                        && includes(stated, before.facts().usage())
                        && (inLoop || (afterTool && continues(span, before)))) {
                    own.put(span.spanId(), stated.minus(before.facts().usage()));
                }
            }
        }
    }

    /** What the span states, less what earlier calls of its loop have stated. */
    Usage ownUsage(SpanOutline span) {
        return own.getOrDefault(span.spanId(), span.facts().usage());
    }

    /**
     * An application that runs the tools itself has the same spans, with each call's own counts. But a call resends the
     * input of the one before, so a running total is at least twice that. Anthropic's counts leave out what was cached.
     */
    private boolean continues(SpanOutline span, SpanOutline before) {
        long added = span.facts().usage().get(TokenType.INPUT)
                - before.facts().usage().get(TokenType.INPUT);
        return added >= ownUsage(before).get(TokenType.INPUT)
                || "anthropic".equals(span.facts().labels().get(Label.PROVIDER));
    }

    private static boolean includes(Usage total, Usage part) {
        return total.get(TokenType.INPUT) >= part.get(TokenType.INPUT)
                && total.get(TokenType.OUTPUT) >= part.get(TokenType.OUTPUT);
    }
}
