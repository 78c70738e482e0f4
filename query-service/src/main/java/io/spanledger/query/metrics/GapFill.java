package io.spanledger.query.metrics;

import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.money.Money;
import jakarta.validation.constraints.Pattern;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a series has in the buckets without a value. */
public record GapFill(
        @Schema(
                description =
                        "Whether buckets without a value are listed. If left out, they are when fill_value is given.")
        @Nullable
        Boolean fillGaps,

        @Schema(description = "A number, previous, interpolate or null. The default is 0.")
        @Pattern(
                regexp = "previous|interpolate|null|-?\\d{1,18}(\\.\\d{1,12})?",
                message = "must be a number, previous, interpolate or null")
        @Nullable
        String fillValue) {
    boolean fills() {
        return requireNonNullElse(fillGaps, fillValue != null);
    }

    /** A gap that has no neighbour to go by is null. */
    Series.Points points(TimeAxis axis, NavigableMap<Instant, BigDecimal> known) {
        List<Long> timestamps = new ArrayList<>();
        List<@Nullable BigDecimal> values = new ArrayList<>();
        for (Instant time : fills() ? axis.starts() : known.keySet()) {
            timestamps.add(time.toEpochMilli());
            values.add(
                    known.containsKey(time)
                            ? known.get(time)
                            : fill(time, known.lowerEntry(time), known.higherEntry(time)));
        }
        return new Series.Points(timestamps, values);
    }

    private @Nullable BigDecimal fill(
            Instant time,
            Map.@Nullable Entry<Instant, BigDecimal> before,
            Map.@Nullable Entry<Instant, BigDecimal> after) {
        String how = requireNonNullElse(fillValue, "0");
        return switch (how) {
            case "null" -> null;
            case "previous" -> before == null ? null : before.getValue();
            case "interpolate" -> before == null || after == null ? null : interpolate(time, before, after);
            default -> new BigDecimal(how);
        };
    }

    private static @Nullable BigDecimal interpolate(
            Instant time, Map.Entry<Instant, BigDecimal> before, Map.Entry<Instant, BigDecimal> after) {
        BigDecimal weighted = before.getValue()
                .multiply(seconds(time, after.getKey()))
                .add(after.getValue().multiply(seconds(before.getKey(), time)));
        return Ratios.quotient(weighted, seconds(before.getKey(), after.getKey()), Money.SCALE);
    }

    private static BigDecimal seconds(Instant from, Instant to) {
        return BigDecimal.valueOf(Duration.between(from, to).toSeconds());
    }
}
