package io.spanledger.model.pricing.lists;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.PriceJson;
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
import org.jspecify.annotations.Nullable;

/** Reads LiteLLM's {@code model_prices_and_context_window.json}: an object of models, with dollars for one token. */
final class LiteLlmList {
    private static final Set<String> TEXT_MODES = Set.of("chat", "completion", "responses", "embedding", "moderation");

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
        LiteLlmTokenRates tokens = LiteLlmTokenRates.read(name, entry, "");
        Map<String, BigDecimal> perUnit = LiteLlmUnitRates.read(name, entry, tokens);
        boolean byToken = tokens.chargesAnything() || !Price.needsNoTokenRates(perUnit);
        Map<TokenType, BigDecimal> rates = byToken ? withOutput(entry, tokens, perUnit) : Map.of();
        String reason = byToken ? reasonToSkip(entry, tokens, rates) : null;
        if (reason != null) {
            skipped.add(new PriceFile.Skipped(name, reason));
            return;
        }
        String provider = entry.hasNonNull("litellm_provider")
                ? BillingProviders.canonical(PriceJson.name(name, "litellm_provider", entry.path("litellm_provider")))
                : null;
        prices.add(new Price(
                name,
                provider,
                null,
                byToken ? ImpliedRates.added(name, rates) : rates,
                byToken ? tokens.tiers() : List.of(),
                perUnit,
                LiteLlmModifiers.read(name, entry, tokens, skipped)));
    }

    /** A model that writes no text has no rate for plain output. */
    private static Map<TokenType, BigDecimal> withOutput(
            JsonNode entry, LiteLlmTokenRates tokens, Map<String, BigDecimal> perUnit) {
        Map<TokenType, BigDecimal> rates = new EnumMap<>(TokenType.class);
        rates.putAll(tokens.perMillion());
        BigDecimal imageOutput = rates.get(TokenType.OUTPUT_IMAGE);
        if (imageOutput != null) {
            rates.putIfAbsent(TokenType.OUTPUT, imageOutput);
        } else if (entry.path("mode").asText().equals("embedding") || perUnit.containsKey("image")) {
            rates.putIfAbsent(TokenType.OUTPUT, BigDecimal.ZERO);
        }
        return rates;
    }

    private static @Nullable String reasonToSkip(
            JsonNode entry, LiteLlmTokenRates tokens, Map<TokenType, BigDecimal> rates) {
        if (!tokens.chargesAnything() && (rates.isEmpty() || !isFree(entry))) {
            return "has no price in a unit that calls are billed by";
        }
        if (!rates.containsKey(TokenType.INPUT) || !rates.containsKey(TokenType.OUTPUT)) {
            return "has no price for " + (rates.containsKey(TokenType.INPUT) ? "output" : "input") + " tokens";
        }
        if (tokens.looksLikeAnotherUnit()) {
            return "costs a cent or more for each token, which looks like a price in another unit";
        }
        return LiteLlmModifiers.hasDaysOutsideUtc(entry) ? "has off-peak days that are not counted in UTC" : null;
    }

    /** Zero for tokens also stands beside a price in a unit that is not read, such as pixels, and is then not free. */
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
