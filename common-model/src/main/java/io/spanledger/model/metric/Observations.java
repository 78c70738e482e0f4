package io.spanledger.model.metric;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Some measured values, as far as points tell of them. */
public final class Observations {
    /** The sum, unless they are levels. */
    double total;

    private boolean distribution;
    private long count;
    private double sum;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private final Map<HistogramBuckets.Range, Long> buckets = new HashMap<>();

    public static Observations one(double value, boolean keepBuckets) {
        Observations one = new Observations();
        one.count = 1;
        one.sum = value;
        one.total = value;
        one.min = value;
        one.max = value;
        if (keepBuckets) {
            // Three digits bound the memory, and are off by 0.5% at most.
            double near = BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
            one.buckets.put(new HistogramBuckets.Range(near, near), 1L);
        }
        return one;
    }

    /** Takes the kind and the bytes of a {@link MetricPoint}. */
    public static Observations distribution(long count, double sum, String kind, byte[] point) {
        Observations all = new Observations();
        HistogramBuckets sent = HistogramBuckets.of(kind, point);
        all.distribution = true;
        all.count = count;
        all.sum = sum;
        all.total = sum;
        all.min = sent.min();
        all.max = sent.max();
        all.buckets.putAll(sent.counts());
        return all;
    }

    public void add(Observations more) {
        count += more.count;
        sum += more.sum;
        total += more.total;
        min = Math.min(min, more.min);
        max = Math.max(max, more.max);
        more.buckets.forEach((range, times) -> buckets.merge(range, times, Long::sum));
    }

    public double total() {
        return total;
    }

    public long count() {
        return count;
    }

    /** This and the following are not finite where there is nothing to tell. */
    public double mean() {
        return sum / (double) count;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** Values are taken to be spread evenly within their bucket. */
    public double percentile(double fraction) {
        double wanted = fraction
                * (double) buckets.values().stream().mapToLong(Long::longValue).sum();
        if (wanted == 0) {
            return Double.NaN;
        }
        double low = Math.max(-Double.MAX_VALUE, min);
        double high = Math.min(Double.MAX_VALUE, max);
        for (int step = 0; step < 100 && low < high; step++) {
            double middle = low / 2 + high / 2;
            if (buckets.entrySet().stream()
                            .mapToDouble(bucket -> bucket.getKey().shareUpTo(middle, min, max) * bucket.getValue())
                            .sum()
                    >= wanted) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    boolean isBelow(Observations earlier) {
        return distribution ? count < earlier.count : sum < earlier.sum;
    }

    /** Of two cumulative points. */
    Observations since(Observations earlier, boolean keepBuckets) {
        if (!distribution) {
            return one(sum - earlier.sum, keepBuckets);
        }
        Observations added = new Observations();
        added.count = count - earlier.count;
        added.sum = sum - earlier.sum;
        added.total = added.sum;
        added.buckets.putAll(buckets);
        // An exponential histogram may have merged its buckets meanwhile.
        earlier.buckets.forEach((old, times) -> (buckets.containsKey(old)
                        ? Optional.of(old)
                        : buckets.keySet().stream()
                                .filter(range -> range.holds(old))
                                .findAny())
                .ifPresent(range -> added.buckets.merge(range, -times, Long::sum)));
        added.buckets.values().removeIf(times -> times <= 0);
        for (HistogramBuckets.Range range : added.buckets.keySet()) {
            added.min = Math.min(added.min, Math.max(min, range.low()));
            added.max = Math.max(added.max, Math.min(max, range.high()));
        }
        return added;
    }
}
