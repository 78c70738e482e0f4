package io.spanledger.model.accounting;

import io.spanledger.model.dialect.ToolLoops;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import io.spanledger.model.usage.UsageGap;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Spring AI 1 nests the calls of a streamed tool loop, and gives each the sum of all and the id of the last. The sum is
 * exact, and is divided evenly among them.
 */
final class NestedRounds {
    private final Map<Long, Round> rounds = new HashMap<>();

    private record Round(int index, int count) {}

    NestedRounds(SpanTree tree) {
        if (tree.topDown().stream().noneMatch(span -> ToolLoops.mayNestRounds(span.facts()))) {
            return;
        }
        Map<Long, List<SpanOutline>> callsByParent = tree.topDown().stream()
                .filter(span -> span.facts().type().isModelCall())
                .collect(Collectors.groupingBy(SpanOutline::parentSpanId));
        for (SpanOutline first : tree.topDown()) {
            if (ToolLoops.mayNestRounds(first.facts()) && !rounds.containsKey(first.spanId())) {
                addLoop(first, callsByParent);
            }
        }
    }

    /** Gives the call its share of the sum if it is such a round, and says whether it is. */
    boolean divide(CallCandidate call) {
        Round round = rounds.isEmpty() ? null : rounds.get(call.span.spanId());
        if (round == null) {
            return false;
        }
        boolean last = round.index() == round.count() - 1;
        Map<TokenType, Long> share = new EnumMap<>(TokenType.class);
        call.usage
                .tokens()
                .forEach((type, sum) -> share.put(type, sum / round.count() + (last ? sum % round.count() : 0)));
        call.usage = new Usage(share);
        Set<UsageGap> gaps = EnumSet.of(UsageGap.ESTIMATED_COUNTS);
        gaps.addAll(call.factors.gaps());
        call.factors = call.factors.withGaps(gaps);
        if (!last) {
            List<Label> own = new ArrayList<>(Label.ALL);
            own.removeAll(List.of(Label.RESPONSE_ID, Label.FINISH_REASON));
            call.labels = Labels.NONE.orElse(call.labels, own);
        }
        return true;
    }

    private void addLoop(SpanOutline first, Map<Long, List<SpanOutline>> callsByParent) {
        List<SpanOutline> loop = new ArrayList<>(List.of(first));
        List<SpanOutline> inside = callsByParent.getOrDefault(first.spanId(), List.of());
        while (inside.size() == 1 && isNextRound(inside.get(0), first)) {
            loop.add(inside.get(0));
            inside = callsByParent.getOrDefault(inside.get(0).spanId(), List.of());
        }
        // Where another instrumentation traces the requests too, its spans are the calls.
        for (int i = 0; loop.size() > 1 && inside.isEmpty() && i < loop.size(); i++) {
            rounds.put(loop.get(i).spanId(), new Round(i, loop.size()));
        }
    }

    private static boolean isNextRound(SpanOutline span, SpanOutline first) {
        return span.spanId() != first.spanId()
                && ToolLoops.mayNestRounds(span.facts())
                && span.facts().usage().equals(first.facts().usage());
    }
}
