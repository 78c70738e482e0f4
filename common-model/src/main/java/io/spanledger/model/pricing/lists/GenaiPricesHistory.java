package io.spanledger.model.pricing.lists;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.PriceModifier;
import io.spanledger.model.pricing.StartDates;
import io.spanledger.model.pricing.TimeOfDay;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Reads the {@code prices} of one model in a genai-prices list. Of those whose constraints hold, the last wins. */
final class GenaiPricesHistory {
    private GenaiPricesHistory() {}

    /** The model's prices over time, without a provider. Empty if it has none that can be used. */
    static List<Price> read(String entry, String model, JsonNode prices) throws InvalidPrice {
        if (!prices.isArray()) {
            Price price = GenaiPricesRates.price(entry, model, null, prices);
            return price == null ? List.of() : List.of(price);
        }
        NavigableMap<Instant, Price> versions = new TreeMap<>();
        for (JsonNode conditional : prices) {
            JsonNode constraint = conditional.path("constraint");
            Instant from = constraint.has("start_date")
                    ? StartDates.read(entry, "start_date", constraint.path("start_date"))
                    : null;
            Price price = GenaiPricesRates.price(entry, model, from, conditional.path("prices"));
            TimeOfDay hours = constraint.has("start_time") ? hours(entry, constraint) : null;
            if (conditional.hasNonNull("constraint") && from == null && hours == null) {
                throw new InvalidPrice(entry, "constraint", "must have a start_date, or a start_time and an end_time");
            }
            if (price != null && hours != null) {
                addHours(versions, price, hours);
            } else if (price != null) {
                versions.put(price.start(), price);
            }
        }
        return List.copyOf(versions.values());
    }

    private static void addHours(NavigableMap<Instant, Price> versions, Price price, TimeOfDay hours) {
        Map.Entry<Instant, Price> inForce = versions.floorEntry(price.start());
        versions.put(price.start(), inForce == null ? price : inForce.getValue().startingAt(price.validFrom()));
        versions.tailMap(price.start(), true).replaceAll((start, usual) -> withHours(usual, price, hours));
    }

    /** The rates of most of the day become the price's own: those are what other lists and release 0.1.0 have. */
    private static Price withHours(Price usual, Price special, TimeOfDay hours) {
        Duration length = Duration.between(hours.from(), hours.to());
        boolean mostOfTheDay = (length.isNegative() ? length.plusDays(1) : length).toHours() >= 12;
        return mostOfTheDay && usual.modifiers().isEmpty()
                ? modified(
                        special.startingAt(usual.validFrom()),
                        usual,
                        new TimeOfDay(hours.to(), hours.from(), hours.days()))
                : modified(usual, special, hours);
    }

    private static Price modified(Price base, Price other, TimeOfDay hours) {
        PriceModifier added =
                new PriceModifier(Map.of(), hours, BigDecimal.ONE, other.perMillion(), other.tiers(), other.perUnit());
        List<PriceModifier> modifiers = new ArrayList<>(base.modifiers());
        modifiers.removeIf(added::hasConditionsOf);
        modifiers.add(0, added);
        return new Price(
                base.model(), null, base.validFrom(), base.perMillion(), base.tiers(), base.perUnit(), modifiers);
    }

    private static TimeOfDay hours(String entry, JsonNode constraint) throws InvalidPrice {
        try {
            return new TimeOfDay(
                    inUtc(constraint.path("start_time")), inUtc(constraint.path("end_time")), TimeOfDay.EVERY_DAY);
        } catch (DateTimeParseException e) {
            throw new InvalidPrice(entry, "start_time and end_time", "must be times of day, such as 16:30:00Z");
        }
    }

    private static LocalTime inUtc(JsonNode text) {
        TemporalAccessor time =
                DateTimeFormatter.ISO_TIME.parseBest(text.asText().strip(), OffsetTime::from, LocalTime::from);
        return time instanceof OffsetTime zoned
                ? zoned.withOffsetSameInstant(ZoneOffset.UTC).toLocalTime()
                : LocalTime.from(time);
    }
}
