package io.spanledger.model.pricing.lists;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.PriceJson;
import io.spanledger.model.pricing.RateReader;
import io.spanledger.model.pricing.names.BillingProviders;
import io.spanledger.model.pricing.names.ModelName;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads LiteLLM's {@code model_prices_and_context_window.json}: an object of models, with dollars for one token. */
final class LiteLlmList {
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
    private static final Set<String> TEXT_MODES = Set.of("chat", "completion", "responses", "embedding", "moderation");

    /** Some entries hold the price of a thousand or a million tokens, and one call at that would swamp any total. */
    private static final BigDecimal A_CENT_A_TOKEN = BigDecimal.valueOf(10_000);

    private final List<Price> prices = new ArrayList<>();
    private final List<PriceFile.Skipped> skipped = new ArrayList<>();

    private LiteLlmList() {}

    static boolean recognizes(JsonNode json) {
        return json.isObject()
                && json.valueStream()
                        .anyMatch(entry -> entry.has("litellm_provider") || entry.has("input_cost_per_token"));
    }

    static PriceFile read(JsonNode json) throws InvalidPrice {
        LiteLlmList list = new LiteLlmList();
        for (Map.Entry<String, JsonNode> entry : json.properties()) {
            if (entry.getKey().equals("sample_spec")) {
                list.skipped.add(new PriceFile.Skipped(entry.getKey(), "describes the format, and is not a model"));
            } else {
                list.add(
                        PriceJson.name(entry.getKey(), "the model's name", new TextNode(entry.getKey())),
                        entry.getValue());
            }
        }
        return new PriceFile(PriceFile.Format.LITELLM, withoutRoutes(list.prices), List.copyOf(list.skipped));
    }

    private void add(String name, JsonNode entry) throws InvalidPrice {
        if (!entry.isObject()) {
            throw new InvalidPrice(name, "the entry", "must be an object");
        }
        TreeMap<Long, Map<TokenType, BigDecimal>> byThreshold = new TreeMap<>();
        readRates(name, entry, 0, byThreshold);
        for (JsonNode range : PriceListFields.optionalList(name, "tiered_pricing", entry.path("tiered_pricing"))) {
            // Search tools have ranges too, of results and not of tokens.
            if (range.has("range")) {
                readRates(
                        name,
                        range,
                        RateReader.threshold(
                                name,
                                "tiered_pricing.range",
                                range.path("range").path(0)),
                        byThreshold);
            }
        }
        Map<TokenType, BigDecimal> rates = byThreshold.computeIfAbsent(0L, base -> new EnumMap<>(TokenType.class));
        BigDecimal imageOutput = rates.get(TokenType.OUTPUT_IMAGE);
        if (imageOutput != null) {
            rates.putIfAbsent(TokenType.OUTPUT, imageOutput);
        } else if (entry.path("mode").asText().equals("embedding")) {
            rates.putIfAbsent(TokenType.OUTPUT, BigDecimal.ZERO);
        }
        String reason = reasonToSkip(entry, rates);
        if (reason != null) {
            skipped.add(new PriceFile.Skipped(name, reason));
            return;
        }
        List<Price.LongContextRates> tiers = new ArrayList<>();
        byThreshold.tailMap(0L, false).forEach((above, tier) -> tiers.add(new Price.LongContextRates(above, tier)));
        String provider = entry.hasNonNull("litellm_provider")
                ? BillingProviders.canonical(PriceJson.name(name, "litellm_provider", entry.path("litellm_provider")))
                : null;
        prices.add(new Price(name, provider, null, ImpliedRates.added(name, rates), tiers));
    }

    private static void readRates(
            String name, JsonNode fields, long threshold, Map<Long, Map<TokenType, BigDecimal>> byThreshold)
            throws InvalidPrice {
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            Matcher tier = TIER_FIELD.matcher(field.getKey());
            boolean tiered = tier.matches();
            TokenType tokenType = TOKEN_TYPES.get(tiered ? tier.group(1) : field.getKey());
            if (tokenType != null && !field.getValue().isNull()) {
                long above = tiered ? Long.parseLong(tier.group(2)) * 1000 : threshold;
                byThreshold
                        .computeIfAbsent(above, key -> new EnumMap<>(TokenType.class))
                        .merge(tokenType, RateReader.perToken(name, field.getKey(), field.getValue()), BigDecimal::min);
            }
        }
    }

    private static @Nullable String reasonToSkip(JsonNode entry, Map<TokenType, BigDecimal> rates) {
        if (rates.values().stream().allMatch(rate -> rate.signum() == 0) && (rates.isEmpty() || !isFree(entry))) {
            return "is not priced by the token";
        }
        if (!rates.containsKey(TokenType.INPUT) || !rates.containsKey(TokenType.OUTPUT)) {
            return "has no price for " + (rates.containsKey(TokenType.INPUT) ? "output" : "input") + " tokens";
        }
        if (rates.values().stream().anyMatch(rate -> rate.compareTo(A_CENT_A_TOKEN) >= 0)) {
            return "costs a cent or more for each token, which looks like a price in another unit";
        }
        return null;
    }

    /** Zero for tokens also stands beside a price by the second, the query or the image, and is then not free. */
    private static boolean isFree(JsonNode entry) {
        return TEXT_MODES.contains(entry.path("mode").asText("chat"))
                && entry.propertyStream()
                        .noneMatch(field -> field.getKey().contains("cost_per")
                                && field.getValue().decimalValue().signum() > 0);
    }

    /**
     * The key {@code groq/llama-3.1-8b-instant} is the model {@code llama-3.1-8b-instant} on Groq, and calls may name
     * it either way. The route stays where it tells two entries of one provider apart.
     */
    private static List<Price> withoutRoutes(List<Price> prices) {
        Set<String> taken = new HashSet<>();
        prices.forEach(price -> taken.add(price.provider() + ' ' + ModelName.key(price.model())));
        List<Price> renamed = new ArrayList<>();
        for (Price price : prices) {
            int slash = price.model().indexOf('/');
            String model = price.model().substring(slash + 1);
            boolean routed = slash > 0
                    && !model.isBlank()
                    && Objects.equals(BillingProviders.canonical(price.model().substring(0, slash)), price.provider());
            boolean shorten = routed && taken.add(price.provider() + ' ' + ModelName.key(model));
            renamed.add(shorten ? price.listedAs(model, price.provider()) : price);
        }
        return List.copyOf(renamed);
    }
}
