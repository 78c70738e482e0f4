package io.spanledger.model.accounting;

import io.spanledger.model.span.Labels;
import io.spanledger.model.span.SpanOutline;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Whom a trace and its calls are charged to, as {@link Summarizer} finds it, but without pricing anything.
 *
 * @param bySpan for each span, the labels of a call that is recorded under it. An earlier release may have counted a
 *     span that this one does not
 */
public record TraceAttribution(Labels ofTrace, Map<Long, Labels> bySpan) {
    public static TraceAttribution of(Collection<SpanOutline> spans, Collection<CallLink> links) {
        SpanTree tree = new SpanTree(spans.stream().sorted(SpanOutline.BY_START).toList());
        CallAttribution attribution = new CallAttribution(tree);
        Map<Long, Labels> bySpan = new HashMap<>();
        spans.forEach(span ->
                bySpan.put(span.spanId(), attribution.completed(span.facts().labels(), span.spanId())));
        List<CallCandidate> calls = Summarizer.counted(tree, attribution, links);
        calls.forEach(call -> bySpan.put(call.span.spanId(), call.labels));
        return new TraceAttribution(
                attribution.ofTrace(calls.stream().map(call -> call.labels).toList()), bySpan);
    }
}
