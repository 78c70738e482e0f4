package io.spanledger.query.alert;

import io.spanledger.query.filter.ComparisonFormat;
import io.spanledger.query.request.ValueFormat;
import io.spanledger.store.alert.MonitorOperator;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A comparison, or {@code anomaly}. */
public final class MonitorOperatorFormat implements ValueFormat<MonitorOperator> {
    private final ComparisonFormat comparisons = new ComparisonFormat();

    @Override
    public Optional<MonitorOperator> parse(String text, Instant now) {
        return MonitorOperator.ANOMALY.key().equalsIgnoreCase(text)
                ? Optional.of(MonitorOperator.ANOMALY)
                : comparisons.parse(text, now).map(comparison -> MonitorOperator.valueOf(comparison.name()));
    }

    @Override
    public String expected() {
        return "one of " + String.join(", ", allowed());
    }

    @Override
    public List<String> allowed() {
        return Stream.concat(comparisons.allowed().stream(), Stream.of(MonitorOperator.ANOMALY.key()))
                .toList();
    }
}
