package io.spanledger.query.metrics;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.text.Json;
import io.spanledger.query.request.Parameters;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What stands in the buckets without a value.
 *
 * @param how null to leave them out; else {@code previous}, {@code interpolate}, {@code null} or a number
 */
record GapFill(@Nullable String how) {
    static GapFill of(Parameters given) {
        Optional<String> value = given.parsed(
                "fill_value",
                "a number, previous, interpolate or null",
                text -> Optional.of(text)
                        .filter(word -> word.matches("previous|interpolate|null|-?\\d{1,18}(\\.\\d{1,12})?")));
        return new GapFill(given.flag("fill_gaps").orElse(value.isPresent()) ? value.orElse("0") : null);
    }

    /** With {@code timestamps} and {@code values}. A gap that has no neighbour to go by is null. */
    ObjectNode series(TimeAxis axis, NavigableMap<Instant, BigDecimal> known) {
        ObjectNode series = Json.object();
        ArrayNode timestamps = series.putArray("timestamps");
        ArrayNode values = series.putArray("values");
        for (Instant time : how == null ? known.keySet() : axis.starts()) {
            timestamps.add(time.toEpochMilli());
            values.add(
                    known.containsKey(time)
                            ? known.get(time)
                            : fill(time, known.lowerEntry(time), known.higherEntry(time)));
        }
        return series;
    }

    private @Nullable BigDecimal fill(
            Instant time,
            Map.@Nullable Entry<Instant, BigDecimal> before,
            Map.@Nullable Entry<Instant, BigDecimal> after) {
        return switch (String.valueOf(how)) {
            case "null" -> null;
            case "previous" -> before == null ? null : before.getValue();
            case "interpolate" ->
                before == null || after == null
                        ? null
                        : Ratios.quotient(
                                before.getValue()
                                        .multiply(seconds(time, after.getKey()))
                                        .add(after.getValue().multiply(seconds(before.getKey(), time))),
                                seconds(before.getKey(), after.getKey()),
                                Money.SCALE);
            default -> new BigDecimal(how);
        };
    }

    private static BigDecimal seconds(Instant from, Instant to) {
        return BigDecimal.valueOf(Duration.between(from, to).toSeconds());
    }
}
