package io.spanledger.model.accounting;

import io.spanledger.model.otlp.Ids;
import io.spanledger.model.span.SpanOutline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The spans of a trace as a forest. It takes missing parents, cycles and any depth. */
final class SpanTree {
    private final List<SpanOutline> topDown = new ArrayList<>();
    private final Map<Long, SpanOutline> parents = new HashMap<>();
    private final boolean hasCycle;

    /** Takes the spans in the order of {@link SpanOutline#BY_START}. */
    SpanTree(List<SpanOutline> spans) {
        Set<Long> unplaced = new HashSet<>();
        Map<Long, List<SpanOutline>> children = new HashMap<>();
        for (SpanOutline span : spans) {
            unplaced.add(span.spanId());
            children.computeIfAbsent(span.parentSpanId(), id -> new ArrayList<>())
                    .add(span);
        }
        List<SpanOutline> tops = new ArrayList<>(children.getOrDefault(Ids.NO_SPAN, List.of()));
        spans.stream()
                .filter(span -> !span.isRoot() && !unplaced.contains(span.parentSpanId()))
                .forEach(tops::add);
        tops.forEach(top -> place(top, children, unplaced));
        // Whatever those do not reach hangs on a cycle, which is cut above its earliest span.
        hasCycle = !unplaced.isEmpty();
        spans.forEach(top -> place(top, children, unplaced));
    }

    private void place(SpanOutline top, Map<Long, List<SpanOutline>> children, Set<Long> unplaced) {
        if (!unplaced.remove(top.spanId())) {
            return;
        }
        int next = topDown.size();
        topDown.add(top);
        while (next < topDown.size()) {
            SpanOutline parent = topDown.get(next++);
            for (SpanOutline child : children.getOrDefault(parent.spanId(), List.of())) {
                if (unplaced.remove(child.spanId())) {
                    parents.put(child.spanId(), parent);
                    topDown.add(child);
                }
            }
        }
    }

    /** Every span after its parent. The first is the root, or the earliest span whose parent has not come. */
    List<SpanOutline> topDown() {
        return topDown;
    }

    @Nullable
    SpanOutline parent(SpanOutline span) {
        return parents.get(span.spanId());
    }

    boolean hasCycle() {
        return hasCycle;
    }
}
