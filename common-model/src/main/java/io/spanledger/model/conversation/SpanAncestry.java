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

/** Finds ancestors and descendants in a trace, also one with missing parents or cycles. */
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

    Set<Long> ancestorsOf(Predicate<Turn> which) {
        return reach(which, parents);
    }

    Set<Long> descendantsOf(Predicate<Turn> which) {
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
