package io.spanledger.benchmarks.workload;

import java.util.List;

/** What a server must report for some traces once it has stored them. */
public record Totals(long traces, long spans, long inputTokens, long outputTokens) {
    public static final Totals NONE = new Totals(0, 0, 0, 0);

    public Totals plus(Totals other) {
        return new Totals(
                traces + other.traces,
                spans + other.spans,
                inputTokens + other.inputTokens,
                outputTokens + other.outputTokens);
    }

    public static Totals of(List<SentTrace> traces) {
        return traces.stream().map(SentTrace::totals).reduce(NONE, Totals::plus);
    }
}
