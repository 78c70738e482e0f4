package io.spanledger.model.invoice.match;

import io.spanledger.model.invoice.Quantities;
import io.spanledger.model.invoice.Quantity;
import io.spanledger.model.invoice.ReportLine;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** One charge on one day, as the reports and the ledger have it. The model's dated versions are one charge. */
public record ComparedCharge(List<ReportLine> costs, List<ReportLine> usage, List<RecordedUsage> calls) {
    public BigDecimal billed() {
        return sum(costs, ReportLine::amount);
    }

    public BigDecimal recorded() {
        return sum(calls, RecordedUsage::amount);
    }

    /** The usage report's counts, or else those that the cost report has. */
    public Quantities billedQuantities() {
        return (usage.isEmpty() ? costs : usage)
                .stream()
                        .map(ReportLine::quantities)
                        .reduce(Quantities::plusWhereKnown)
                        .orElse(Quantities.UNKNOWN);
    }

    public Quantities recordedQuantities() {
        return calls.stream().map(RecordedUsage::quantities).reduce(Quantities.UNKNOWN, Quantities::plus);
    }

    public long unpricedCalls() {
        return calls.stream().mapToLong(RecordedUsage::unpricedCalls).sum();
    }

    public long estimatedCalls() {
        return calls.stream().mapToLong(RecordedUsage::estimatedCalls).sum();
    }

    /** The name under which the ledger has the most, or else a report's. The usage reports have the API's names. */
    String name() {
        return calls.stream()
                .max(Comparator.comparing(RecordedUsage::amount))
                .map(RecordedUsage::charge)
                .orElseGet(() -> (usage.isEmpty() ? costs : usage).get(0).charge())
                .name();
    }

    BigDecimal rounding() {
        return sum(costs, ReportLine::rounding);
    }

    BigDecimal billedElsewhere() {
        return sum(costs, ReportLine::billedElsewhere);
    }

    /** Calls that failed before they used anything do not count. */
    boolean wasTraced() {
        return recorded().signum() != 0
                || unpricedCalls() > 0
                || !recordedQuantities().with(Quantity.REQUESTS, 0L).isZero();
    }

    ComparedCharge plus(ComparedCharge other) {
        return new ComparedCharge(both(costs, other.costs), both(usage, other.usage), both(calls, other.calls));
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static <T> BigDecimal sum(List<T> items, Function<T, BigDecimal> amount) {
        return items.stream().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
