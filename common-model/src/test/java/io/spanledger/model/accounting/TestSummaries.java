package io.spanledger.model.accounting;

import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.pricing.BuiltinPrices;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.span.SpanOutline;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Sums up spans at the built-in prices. */
public final class TestSummaries {
    private static final Summarizer SUMMARIZER = new Summarizer(new Pricer(BuiltinPrices.INSTANCE));

    private TestSummaries() {}

    public static TraceSummary summarize(TestSpan... spans) {
        return summarize(Arrays.stream(spans).map(TestSpan::outline).toList());
    }

    /** The calls of several traces, each counted once, in order of start. */
    public static List<Call> calls(Map<UUID, List<SpanOutline>> traces) {
        Map<UUID, List<SpanOutline>> described = new HashMap<>();
        traces.forEach((id, spans) -> described.put(id, Summarizer.describeCalls(spans)));
        Map<UUID, List<CallLink>> links = CallLink.between(described);
        return traces.entrySet().stream()
                .flatMap(trace ->
                        SUMMARIZER
                                .summarize(trace.getValue(), links.getOrDefault(trace.getKey(), List.of()))
                                .calls()
                                .stream())
                .sorted(Comparator.comparing(Call::span, SpanOutline.BY_START))
                .toList();
    }

    public static TraceSummary summarize(List<SpanOutline> spans) {
        return SUMMARIZER.summarize(spans);
    }
}
