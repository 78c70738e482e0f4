package io.spanledger.benchmarks.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Repeated measurements of one thing. */
public record Samples(List<Double> values) {
    public double median() {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    /** The least value that this many percent of all do not exceed. */
    public double percentile(int percent) {
        return values.stream().sorted().toList().get((values.size() * percent + 99) / 100 - 1);
    }

    public double max() {
        return Collections.max(values);
    }

    /** Each value divided by the other's of the same run. */
    public Samples over(Samples other) {
        return new Samples(IntStream.range(0, values.size())
                .mapToObj(i -> values.get(i) / other.values.get(i))
                .toList());
    }

    /** The median, and the range if there is one. */
    public String spread() {
        return figure(median())
                + (values.size() < 2 ? "" : " (" + figure(Collections.min(values)) + "-" + figure(max()) + ")");
    }

    /** Three significant digits are all that a run can be trusted with. */
    public static String figure(double value) {
        return String.format(
                Locale.ROOT,
                value >= 100 ? "%,.0f" : value >= 1 ? "%.1f" : "%.2f",
                new BigDecimal(value).round(new MathContext(3)));
    }

    public static double millisSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e6;
    }
}
