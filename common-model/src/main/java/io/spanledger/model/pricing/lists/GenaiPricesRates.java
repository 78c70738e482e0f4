package io.spanledger.model.pricing.lists;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.RateReader;
import io.spanledger.model.pricing.StartDates;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the {@code prices} of one model in a genai-prices list. */
final class GenaiPricesRates {
    private static final Map<String, TokenType> TOKEN_TYPES = Map.ofEntries(
            Map.entry("input_mtok", TokenType.INPUT),
            Map.entry("input_text_mtok", TokenType.INPUT),
            Map.entry("input_audio_mtok", TokenType.INPUT_AUDIO),
            Map.entry("input_image_mtok", TokenType.INPUT_IMAGE),
            Map.entry("input_video_mtok", TokenType.INPUT_VIDEO),
            Map.entry("cache_read_mtok", TokenType.CACHE_READ),
            Map.entry("cache_text_read_mtok", TokenType.CACHE_READ),
            Map.entry("cache_audio_read_mtok", TokenType.CACHE_READ_AUDIO),
            Map.entry("cache_image_read_mtok", TokenType.CACHE_READ_IMAGE),
            Map.entry("cache_video_read_mtok", TokenType.CACHE_READ_VIDEO),
            Map.entry("cache_write_mtok", TokenType.CACHE_WRITE),
            Map.entry("cache_write_5m_mtok", TokenType.CACHE_WRITE),
            Map.entry("cache_write_1h_mtok", TokenType.CACHE_WRITE_1H),
            Map.entry("output_mtok", TokenType.OUTPUT),
            Map.entry("output_text_mtok", TokenType.OUTPUT),
            Map.entry("output_reasoning_mtok", TokenType.REASONING),
            Map.entry("output_audio_mtok", TokenType.OUTPUT_AUDIO),
            Map.entry("output_image_mtok", TokenType.OUTPUT_IMAGE),
            Map.entry("output_video_mtok", TokenType.OUTPUT_VIDEO));

    private GenaiPricesRates() {}

    /** The model's prices over time, without a provider. What is left out is added to {@code skipped}. */
    static List<Price> history(String entry, String model, JsonNode prices, List<PriceFile.Skipped> skipped)
            throws InvalidPrice {
        List<Price> history = new ArrayList<>();
        if (!prices.isArray()) {
            add(history, price(entry, model, null, prices));
        } else {
            for (JsonNode conditional : prices) {
                JsonNode constraint = conditional.path("constraint");
                Instant from = constraint.has("start_date")
                        ? StartDates.read(entry, "start_date", constraint.path("start_date"))
                        : null;
                Price price = price(entry, model, from, conditional.path("prices"));
                boolean byTheHour = constraint.has("start_time");
                if (conditional.hasNonNull("constraint") && from == null && !byTheHour) {
                    throw new InvalidPrice(
                            entry, "constraint", "must have a start_date, or a start_time and an end_time");
                }
                if (byTheHour) {
                    skipped.add(new PriceFile.Skipped(
                            entry, "has a price for the shorter part of the day; the other is used at all hours"));
                }
                if (!byTheHour || lastsMostOfTheDay(entry, constraint)) {
                    add(history, price);
                }
            }
        }
        if (history.isEmpty()) {
            skipped.add(new PriceFile.Skipped(entry, "is not priced by the token"));
        }
        return history;
    }

    private static void add(List<Price> history, @Nullable Price price) {
        if (price != null) {
            history.removeIf(earlier -> Objects.equals(earlier.validFrom(), price.validFrom()));
            history.add(price);
        }
    }

    private static boolean lastsMostOfTheDay(String entry, JsonNode constraint) throws InvalidPrice {
        try {
            Duration window = Duration.between(
                    LocalTime.parse(constraint.path("start_time").asText(), DateTimeFormatter.ISO_TIME),
                    LocalTime.parse(constraint.path("end_time").asText(), DateTimeFormatter.ISO_TIME));
            return (window.isNegative() ? window.plusDays(1) : window).toHours() >= 12;
        } catch (DateTimeParseException e) {
            throw new InvalidPrice(entry, "start_time and end_time", "must be times of day, such as 16:30:00Z");
        }
    }

    /** In this format what has no rate is free: an embedding's output, or all of a model with empty prices. */
    private static @Nullable Price price(String entry, String model, @Nullable Instant from, JsonNode fields)
            throws InvalidPrice {
        if (!fields.isObject()) {
            throw new InvalidPrice(entry, "prices", "must be an object of rates, or a list of dated ones");
        }
        Map<TokenType, NavigableMap<Long, BigDecimal>> steps = new EnumMap<>(TokenType.class);
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            TokenType tokenType = TOKEN_TYPES.get(field.getKey());
            if (tokenType != null && !field.getValue().isNull()) {
                steps.put(tokenType, steps(entry, field.getKey(), field.getValue()));
            }
        }
        if (steps.isEmpty() && !fields.isEmpty()) {
            return null;
        }
        // Each tier states every rate, since here a rate without tiers is the same at any length.
        List<Price.LongContextRates> tiers = steps.values().stream()
                .flatMap(rate -> rate.tailMap(0L).keySet().stream())
                .distinct()
                .map(above -> new Price.LongContextRates(above, ratesAbove(above, steps)))
                .toList();
        return new Price(model, null, from, ImpliedRates.added(model, ratesAbove(-1, steps)), tiers);
    }

    /** A rate by the number of input tokens above which it holds; the base rate is at -1. */
    private static NavigableMap<Long, BigDecimal> steps(String entry, String field, JsonNode rate) throws InvalidPrice {
        NavigableMap<Long, BigDecimal> steps = new TreeMap<>();
        steps.put(
                -1L,
                rate.isObject()
                        ? RateReader.perMillion(entry, field + ".base", rate.path("base"))
                        : RateReader.perMillion(entry, field, rate));
        for (JsonNode tier : PriceListFields.optionalList(entry, field + ".tiers", rate.path("tiers"))) {
            steps.put(
                    RateReader.threshold(entry, field + ".tiers.start", tier.path("start")),
                    RateReader.perMillion(entry, field + ".tiers.price", tier.path("price")));
        }
        return steps;
    }

    private static Map<TokenType, BigDecimal> ratesAbove(
            long tokens, Map<TokenType, NavigableMap<Long, BigDecimal>> steps) {
        Map<TokenType, BigDecimal> rates =
                new EnumMap<>(Map.of(TokenType.INPUT, BigDecimal.ZERO, TokenType.OUTPUT, BigDecimal.ZERO));
        steps.forEach((tokenType, rate) ->
                rates.put(tokenType, requireNonNull(rate.floorEntry(tokens)).getValue()));
        return rates;
    }
}
