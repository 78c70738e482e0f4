package io.spanledger.model.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Units;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The objects of a price's JSON that hold rates. An error names the price and the field. */
final class RatesJson {
    private static final List<String> TOKEN_TYPES =
            TokenType.ALL.stream().map(TokenType::key).toList();
    private static final List<String> TIER_FIELDS = List.of("above_input_tokens", "per_million");

    private RatesJson() {}

    static Map<TokenType, BigDecimal> perMillion(String model, String path, JsonNode json) throws InvalidPrice {
        requireObject(model, path, json, TOKEN_TYPES);
        Map<TokenType, BigDecimal> rates = new EnumMap<>(TokenType.class);
        for (TokenType tokenType : TokenType.ALL) {
            if (json.hasNonNull(tokenType.key())) {
                rates.put(
                        tokenType,
                        RateReader.perMillion(model, path + '.' + tokenType.key(), json.path(tokenType.key())));
            }
        }
        return rates;
    }

    /** Empty if the object is absent. */
    static Map<String, BigDecimal> perUnit(String model, String path, JsonNode json) throws InvalidPrice {
        if (!json.isObject() && !json.isMissingNode() && !json.isNull()) {
            throw new InvalidPrice(model, path, "must be an object");
        }
        Map<String, BigDecimal> rates = new HashMap<>();
        for (Map.Entry<String, JsonNode> rate : json.properties()) {
            String field = path + '.' + rate.getKey();
            if (!Units.isValidName(rate.getKey())) {
                throw new InvalidPrice(
                        model,
                        field,
                        TOKEN_TYPES.contains(rate.getKey())
                                ? "is a token type, and belongs in per_million"
                                : "is not the name of a unit: use lower-case letters, digits and _, as in web_search");
            }
            if (!rate.getValue().isNull()) {
                rates.put(rate.getKey(), RateReader.perUnit(model, field, rate.getValue()));
            }
        }
        return rates;
    }

    /** Empty if the list is absent. */
    static List<Price.LongContextRates> tiers(String model, String field, JsonNode json) throws InvalidPrice {
        if (!json.isArray() && !json.isMissingNode() && !json.isNull()) {
            throw new InvalidPrice(model, field, "must be a list");
        }
        List<Price.LongContextRates> tiers = new ArrayList<>();
        for (JsonNode tier : json) {
            String path = field + "[" + tiers.size() + "]";
            requireObject(model, path, tier, TIER_FIELDS);
            long above = RateReader.threshold(model, path + ".above_input_tokens", tier.path("above_input_tokens"));
            if (tiers.stream().anyMatch(other -> other.aboveInputTokens() == above)) {
                throw new InvalidPrice(model, path + ".above_input_tokens", "is that of another tier");
            }
            Map<TokenType, BigDecimal> rates = perMillion(model, path + ".per_million", tier.path("per_million"));
            if (rates.isEmpty()) {
                throw new InvalidPrice(model, path + ".per_million", "needs at least one rate");
            }
            tiers.add(new Price.LongContextRates(above, rates));
        }
        return tiers;
    }

    /** A misspelt field is refused: ignoring it would give a wrong bill without a word. */
    static void requireObject(String model, String path, JsonNode json, List<String> known) throws InvalidPrice {
        if (!json.isObject()) {
            throw new InvalidPrice(model, path, json.isMissingNode() ? "is required" : "must be an object");
        }
        for (Map.Entry<String, JsonNode> field : json.properties()) {
            if (!known.contains(field.getKey())) {
                String name = path.isEmpty() ? field.getKey() : path + '.' + field.getKey();
                throw new InvalidPrice(model, name, "is unknown; use " + String.join(", ", known));
            }
        }
    }

    static void writePerMillion(ObjectNode parent, Map<TokenType, BigDecimal> rates) {
        ObjectNode json = parent.putObject("per_million");
        new TreeMap<>(rates).forEach((tokenType, rate) -> json.put(tokenType.key(), rate));
    }

    /** Writes nothing if there are no rates. */
    static void writePerUnit(ObjectNode parent, Map<String, BigDecimal> rates) {
        if (!rates.isEmpty()) {
            new TreeMap<>(rates).forEach(parent.putObject("per_unit")::put);
        }
    }

    static void writeTiers(ObjectNode parent, List<Price.LongContextRates> tiers) {
        ArrayNode json = parent.putArray("tiers");
        for (Price.LongContextRates tier : tiers) {
            writePerMillion(json.addObject().put("above_input_tokens", tier.aboveInputTokens()), tier.perMillion());
        }
    }
}
