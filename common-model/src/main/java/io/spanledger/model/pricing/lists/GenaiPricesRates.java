package io.spanledger.model.pricing.lists;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.RateReader;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads one object of rates in a genai-prices list. */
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

    /** In this format what has no rate is free: an embedding's output, or all of a model with empty prices. */
    static @Nullable Price price(String entry, String model, @Nullable Instant from, JsonNode fields)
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
        Map<String, BigDecimal> perUnit = GenaiPricesUnitRates.read(entry, fields, steps.keySet());
        if (steps.isEmpty() && !fields.isEmpty()) {
            return Price.needsNoTokenRates(perUnit)
                    ? new Price(model, null, from, Map.of(), List.of(), perUnit, List.of())
                    : null;
        }
        // Each tier states every rate, since here a rate without tiers is the same at any length.
        List<Price.LongContextRates> tiers = steps.values().stream()
                .flatMap(rate -> rate.tailMap(0L).keySet().stream())
                .distinct()
                .map(above -> new Price.LongContextRates(above, ratesAbove(above, steps)))
                .toList();
        return new Price(
                model, null, from, ImpliedRates.added(model, ratesAbove(-1, steps)), tiers, perUnit, List.of());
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
