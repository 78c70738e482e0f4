package io.spanledger.standalone.client;

import static java.util.stream.Collectors.joining;

import io.spanledger.model.wire.Signal;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** A count for each signal. */
public record SignalCounts(Map<Signal, Long> counts) {
    static final SignalCounts NONE = new SignalCounts(Map.of());

    SignalCounts plus(Signal signal, long count) {
        Map<Signal, Long> sum = new EnumMap<>(Signal.class);
        sum.putAll(counts);
        sum.merge(signal, count, Long::sum);
        sum.values().removeIf(total -> total == 0);
        return new SignalCounts(sum);
    }

    public SignalCounts minus(SignalCounts other) {
        SignalCounts rest = this;
        for (Map.Entry<Signal, Long> count : other.counts.entrySet()) {
            rest = rest.plus(count.getKey(), -count.getValue());
        }
        return rest;
    }

    public boolean isEmpty() {
        return counts.isEmpty();
    }

    @Override
    public String toString() {
        return isEmpty()
                ? "0 spans"
                : counts.entrySet().stream()
                        .map(count -> String.format(
                                Locale.ROOT,
                                "%,d %s%s",
                                count.getValue(),
                                count.getKey().item(),
                                count.getValue() == 1 ? "" : "s"))
                        .collect(joining(" and "));
    }
}
