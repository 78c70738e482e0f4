package io.spanledger.model.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Units;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The objects of a price's JSON that hold rates. An error names the price and the field. */
final class RatesJson {
    private static final List<String> TOKEN_TYPES =
            TokenType.ALL.stream().map(TokenType::key).toList();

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
}
