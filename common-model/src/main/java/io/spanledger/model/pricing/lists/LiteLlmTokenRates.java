package io.spanledger.model.pricing.lists;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.RateReader;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The token rates that a LiteLLM entry has for one service tier. */
record LiteLlmTokenRates(Map<TokenType, BigDecimal> perMillion, List<Price.LongContextRates> tiers) {
    private static final Map<String, TokenType> TOKEN_TYPES = Map.ofEntries(
            Map.entry("input_cost_per_token", TokenType.INPUT),
            Map.entry("input_cost_per_audio_token", TokenType.INPUT_AUDIO),
            Map.entry("input_cost_per_image_token", TokenType.INPUT_IMAGE),
            Map.entry("input_cost_per_video_token", TokenType.INPUT_VIDEO),
            Map.entry("input_cost_per_token_cache_hit", TokenType.CACHE_READ),
            Map.entry("cache_read_input_token_cost", TokenType.CACHE_READ),
            Map.entry("cache_read_input_audio_token_cost", TokenType.CACHE_READ_AUDIO),
            Map.entry("cache_read_input_token_cost_per_audio_token", TokenType.CACHE_READ_AUDIO),
            Map.entry("cache_read_input_image_token_cost", TokenType.CACHE_READ_IMAGE),
            Map.entry("cache_creation_input_token_cost", TokenType.CACHE_WRITE),
            Map.entry("cache_creation_input_token_cost_above_1hr", TokenType.CACHE_WRITE_1H),
            Map.entry("output_cost_per_token", TokenType.OUTPUT),
            Map.entry("output_cost_per_reasoning_token", TokenType.REASONING),
            Map.entry("output_cost_per_audio_token", TokenType.OUTPUT_AUDIO),
            Map.entry("output_cost_per_image_token", TokenType.OUTPUT_IMAGE),
            Map.entry("output_cost_per_video_token", TokenType.OUTPUT_VIDEO));

    private static final Pattern TIER_FIELD = Pattern.compile("(.+)_above_(\\d{1,6})k_tokens");

    /** Some entries hold the price of a thousand or a million tokens, and one call at that would swamp any total. */
    private static final BigDecimal A_CENT_A_TOKEN = BigDecimal.valueOf(10_000);

    /** Takes the end of the names of the tier's fields, such as {@code _flex}. It is empty for the standard rates. */
    static LiteLlmTokenRates read(String name, JsonNode entry, String suffix) throws InvalidPrice {
        TreeMap<Long, Map<TokenType, BigDecimal>> byThreshold = new TreeMap<>();
        readRates(name, entry, suffix, 0, byThreshold);
        for (JsonNode range : PriceListFields.optionalList(name, "tiered_pricing", entry.path("tiered_pricing"))) {
            // Search tools have ranges too, of results and not of tokens.
            if (range.has("range")) {
                long above = RateReader.threshold(
                        name, "tiered_pricing.range", range.path("range").path(0));
                readRates(name, range, suffix, above, byThreshold);
            }
        }
        List<Price.LongContextRates> tiers = new ArrayList<>();
        byThreshold.tailMap(0L, false).forEach((above, tier) -> tiers.add(new Price.LongContextRates(above, tier)));
        return new LiteLlmTokenRates(byThreshold.getOrDefault(0L, Map.of()), tiers);
    }

    boolean isEmpty() {
        return perMillion.isEmpty() && tiers.isEmpty();
    }

    boolean chargesFor(TokenType tokenType) {
        return perMillion.getOrDefault(tokenType, BigDecimal.ZERO).signum() > 0;
    }

    boolean chargesAnything() {
        return perMillion.keySet().stream().anyMatch(this::chargesFor);
    }

    boolean looksLikeAnotherUnit() {
        return perMillion.values().stream().anyMatch(rate -> rate.compareTo(A_CENT_A_TOKEN) >= 0);
    }

    private static void readRates(
            String name,
            JsonNode fields,
            String suffix,
            long threshold,
            Map<Long, Map<TokenType, BigDecimal>> byThreshold)
            throws InvalidPrice {
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            if (!field.getKey().endsWith(suffix) || field.getValue().isNull()) {
                continue;
            }
            String key = field.getKey().substring(0, field.getKey().length() - suffix.length());
            Matcher tier = TIER_FIELD.matcher(key);
            boolean tiered = tier.matches();
            TokenType tokenType = TOKEN_TYPES.get(tiered ? tier.group(1) : key);
            if (tokenType != null) {
                long above = tiered ? Long.parseLong(tier.group(2)) * 1000 : threshold;
                byThreshold
                        .computeIfAbsent(above, first -> new EnumMap<>(TokenType.class))
                        .merge(tokenType, RateReader.perToken(name, field.getKey(), field.getValue()), BigDecimal::min);
            }
        }
    }
}
