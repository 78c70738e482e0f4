package io.spanledger.model.pricing;

import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Units;
import io.spanledger.model.usage.Usage;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Shorthand for the calls and prices of the tests of pricing. */
public final class TestCalls {
    static final Pricer BUILTIN = new Pricer(BuiltinPrices.INSTANCE);
    static final Instant TODAY = Instant.parse("2026-12-01T12:00:00Z");

    private TestCalls() {}

    static Labels call(String provider, String requestModel, String responseModel) {
        Map<Label, String> labels = new HashMap<>();
        labels.put(Label.PROVIDER, provider);
        labels.put(Label.REQUEST_MODEL, requestModel);
        labels.put(Label.RESPONSE_MODEL, responseModel);
        labels.values().removeIf(Objects::isNull);
        return new Labels(labels);
    }

    static Labels call(String model) {
        return call(null, model, null);
    }

    /** Reads modifiers and quantities, as in "service_tier=flex web_search=2". */
    public static PriceFactors factors(String stated) {
        Map<String, String> modifiers = new TreeMap<>();
        Map<String, BigDecimal> quantities = new TreeMap<>();
        for (String factor : stated.isEmpty() ? new String[0] : stated.split(" ", -1)) {
            String[] parts = factor.split("=", -1);
            if (Units.modifierNamed(parts[0]).isPresent()) {
                modifiers.put(parts[0], parts[1]);
            } else {
                quantities.put(parts[0], new BigDecimal(parts[1]));
            }
        }
        return new PriceFactors(modifiers, quantities, List.of(), Set.of());
    }

    static BillableCall billable(String model, Usage usage, String factors) {
        return new BillableCall(call(model), TODAY, false, usage, null, factors(factors));
    }

    static BigDecimal listed(String model, Usage usage) {
        return BUILTIN.cost(new BillableCall(call(model), TODAY, usage, null))
                .amounts()
                .total();
    }

    /** The built-in rate for a million tokens of the token type, in a short call. Null if the call is unpriced. */
    static BigDecimal rate(Labels call, TokenType tokenType, Instant start) {
        Cost cost = BUILTIN.cost(new BillableCall(call, start, Usage.NONE.with(tokenType, 1), null));
        return cost.perMillion().get(tokenType);
    }

    public static Price price(String model, String provider, String validFrom, int inputRate) {
        return new Price(
                model,
                provider,
                validFrom == null ? null : Instant.parse(validFrom),
                Map.of(TokenType.INPUT, BigDecimal.valueOf(inputRate), TokenType.OUTPUT, BigDecimal.ZERO),
                List.of());
    }

    /** What a call costs at this price alone. */
    static Cost at(Price price, Instant start, Usage usage) {
        return new Pricer(table(price))
                .cost(new BillableCall(call(price.provider(), price.model(), null), start, usage, null));
    }

    /** Reads a price whose JSON has single quotes. */
    static Price parse(String json) throws InvalidPrice {
        return PriceJson.read(Json.parseOrMissing(json.replace('\'', '"')));
    }

    static PriceTable table(Price... prices) {
        return new PriceTable(List.of(prices));
    }
}
