package io.spanledger.model.metric;

import com.google.protobuf.InvalidProtocolBufferException;
import io.opentelemetry.proto.metrics.v1.ExponentialHistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.HistogramDataPoint;
import java.util.HashMap;
import java.util.Map;

/** The buckets of a histogram's point that are not empty. Where it gives no extremes, the outer bounds stand in. */
record HistogramBuckets(Map<Range, Long> counts, double min, double max) {
    /** It includes its upper bound. */
    record Range(double low, double high) {
        /** The extremes of all values narrow the outer buckets. */
        double shareUpTo(double value, double min, double max) {
            double from = Math.max(low, min);
            double to = Math.min(high, max);
            return value >= to ? 1 : value <= from ? 0 : (value - from) / (to - from);
        }

        boolean holds(Range other) {
            double middle = other.low / 2 + other.high / 2;
            return low < middle && middle < high;
        }
    }

    static HistogramBuckets of(String kind, byte[] point) {
        try {
            return switch (kind) {
                case "histogram" -> explicit(HistogramDataPoint.parseFrom(point));
                case "exponential_histogram" -> exponential(ExponentialHistogramDataPoint.parseFrom(point));
                default -> of(new HashMap<>(), Double.NaN, Double.NaN);
            };
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("A stored point is damaged", e);
        }
    }

    private static HistogramBuckets explicit(HistogramDataPoint point) {
        Map<Range, Long> counts = new HashMap<>();
        int bounds = point.getExplicitBoundsCount();
        for (int i = 0; i <= bounds && i < point.getBucketCountsCount(); i++) {
            counts.put(
                    new Range(
                            i == 0 ? Double.NEGATIVE_INFINITY : point.getExplicitBounds(i - 1),
                            i == bounds ? Double.POSITIVE_INFINITY : point.getExplicitBounds(i)),
                    point.getBucketCounts(i));
        }
        return of(counts, point.hasMin() ? point.getMin() : Double.NaN, point.hasMax() ? point.getMax() : Double.NaN);
    }

    private static HistogramBuckets exponential(ExponentialHistogramDataPoint point) {
        Map<Range, Long> counts = new HashMap<>(Map.of(new Range(0, 0), point.getZeroCount()));
        for (int sign : new int[] {1, -1}) {
            ExponentialHistogramDataPoint.Buckets side = sign > 0 ? point.getPositive() : point.getNegative();
            for (int i = 0; i < side.getBucketCountsCount(); i++) {
                double near = sign * Math.pow(2, Math.scalb((double) side.getOffset() + i, -point.getScale()));
                double far = sign * Math.pow(2, Math.scalb((double) side.getOffset() + i + 1, -point.getScale()));
                counts.merge(new Range(Math.min(near, far), Math.max(near, far)), side.getBucketCounts(i), Long::sum);
            }
        }
        return of(counts, point.hasMin() ? point.getMin() : Double.NaN, point.hasMax() ? point.getMax() : Double.NaN);
    }

    private static HistogramBuckets of(Map<Range, Long> counts, double min, double max) {
        counts.values().removeIf(count -> count <= 0);
        return new HistogramBuckets(
                counts,
                Double.isFinite(min)
                        ? min
                        : counts.keySet().stream()
                                .mapToDouble(range -> Double.isFinite(range.low) ? range.low : Math.min(0, range.high))
                                .min()
                                .orElse(Double.POSITIVE_INFINITY),
                Double.isFinite(max)
                        ? max
                        : counts.keySet().stream()
                                .mapToDouble(range -> Double.isFinite(range.high) ? range.high : range.low)
                                .max()
                                .orElse(Double.NEGATIVE_INFINITY));
    }
}
