package io.spanledger.model.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.pricing.names.ModelName;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.Texts;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** A price as JSON: the body of {@code POST /prices}, and a line of the built-in table. */
public final class PriceJson {
    /** The id and the project say where a price is kept, which is the caller's business. */
    private static final List<String> FIELDS = List.of(
            "model", "provider", "valid_from", "per_million", "tiers", "per_unit", "modifiers", "id", "project_id");

    private PriceJson() {}

    public static Price read(JsonNode json) throws InvalidPrice {
        if (!json.isObject()) {
            throw new InvalidPrice("A price must be a JSON object with model and per_million");
        }
        String model = name("(unnamed)", "model", json.path("model"));
        RatesJson.requireObject(model, "", json, FIELDS);
        Map<String, BigDecimal> perUnit = RatesJson.perUnit(model, "per_unit", json.path("per_unit"));
        JsonNode perMillion = json.path("per_million");
        boolean byToken = !Price.needsNoTokenRates(perUnit)
                || !json.path("tiers").isEmpty()
                || !perMillion.isEmpty()
                || (perMillion.isValueNode() && !perMillion.isNull());
        Map<TokenType, BigDecimal> rates = byToken ? RatesJson.perMillion(model, "per_million", perMillion) : Map.of();
        for (TokenType required : List.of(TokenType.INPUT, TokenType.OUTPUT)) {
            if (byToken && !rates.containsKey(required)) {
                throw new InvalidPrice(model, "per_million." + required.key(), "is required (0 if it costs nothing)");
            }
        }
        String provider = json.hasNonNull("provider") ? name(model, "provider", json.path("provider")) : null;
        Instant validFrom =
                json.hasNonNull("valid_from") ? StartDates.read(model, "valid_from", json.path("valid_from")) : null;
        List<Price.LongContextRates> tiers = RatesJson.tiers(model, "tiers", json.path("tiers"));
        List<PriceModifier> modifiers = ModifiersJson.read(model, json.path("modifiers"));
        for (int i = 0; i < modifiers.size() && !byToken; i++) {
            if (!modifiers.get(i).perMillion().isEmpty()
                    || !modifiers.get(i).tiers().isEmpty()) {
                throw new InvalidPrice(model, "modifiers[" + i + "]", "has token rates, and the price has none");
            }
        }
        return new Price(model, provider, validFrom, rates, tiers, perUnit, modifiers);
    }

    public static ObjectNode write(Price price) {
        Instant validFrom = price.validFrom();
        ObjectNode json = Json.object()
                .put("model", price.model())
                .put("provider", price.provider())
                .put("valid_from", validFrom == null ? null : validFrom.toString());
        RatesJson.writePerMillion(json, price.perMillion());
        RatesJson.writeTiers(json, price.tiers());
        RatesJson.writePerUnit(json, price.perUnit());
        ModifiersJson.write(json, price.modifiers());
        return json;
    }

    /** Reads the name of a model or a provider. */
    public static String name(String entry, String field, JsonNode value) throws InvalidPrice {
        String name = value.isTextual() ? value.asText().strip() : "";
        if (name.isEmpty()) {
            throw new InvalidPrice(entry, field, value.isMissingNode() ? "is required" : "must be a name");
        }
        if (name.length() > ModelName.MAX_LENGTH) {
            throw new InvalidPrice(entry, field, "is longer than " + ModelName.MAX_LENGTH + " characters");
        }
        if (!Texts.storable(name).equals(name)) {
            throw new InvalidPrice(entry, field, "has a character that cannot be stored");
        }
        return name;
    }
}
