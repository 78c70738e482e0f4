package io.spanledger.model.conversation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Who stands above or beneath whom in a trace. It takes missing parents and cycles. */
final class SpanAncestry {
    private final List<Turn> turns;
    private final Map<Long, List<Long>> parents = new HashMap<>();
    private final Map<Long, List<Long>> children = new HashMap<>();

    SpanAncestry(List<Turn> turns) {
        this.turns = turns;
        for (Turn turn : turns) {
            parents.put(turn.spanId(), List.of(turn.parentSpanId()));
            children.computeIfAbsent(turn.parentSpanId(), id -> new ArrayList<>())
                    .add(turn.spanId());
        }
    }

    /** The spans that have such a span beneath them. */
    Set<Long> above(Predicate<Turn> which) {
        return reach(which, parents);
    }

    /** The spans that have such a span above them. */
    Set<Long> beneath(Predicate<Turn> which) {
        return reach(which, children);
    }

    private Set<Long> reach(Predicate<Turn> which, Map<Long, List<Long>> next) {
        Set<Long> reached = new HashSet<>();
        Deque<Long> open =
                turns.stream().filter(which).map(Turn::spanId).collect(Collectors.toCollection(ArrayDeque::new));
        while (!open.isEmpty()) {
            next.getOrDefault(open.pop(), List.of()).stream()
                    .filter(reached::add)
                    .forEach(open::push);
        }
        return reached;
    }
}
