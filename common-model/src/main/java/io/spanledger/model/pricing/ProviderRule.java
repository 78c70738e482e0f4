package io.spanledger.model.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Texts;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fees and modifiers that a file of the built-in table states once for many of its models.
 *
 * @param models names of the file's prices. One that ends in {@code *} stands for all that begin so
 * @param from null if the rule has always held
 * @param until excluded. Null if the rule has no end
 */
record ProviderRule(
        List<String> models,
        @Nullable Instant from,
        @Nullable Instant until,
        Map<String, BigDecimal> perUnit,
        List<PriceModifier> modifiers) {
    private static final List<String> FIELDS = List.of("models", "from", "until", "per_unit", "modifiers");

    static ProviderRule read(String provider, JsonNode json) throws InvalidPrice {
        String entry = provider + " rule for " + Texts.clip(json.path("models").toString(), 60);
        RatesJson.requireObject(entry, "", json, FIELDS);
        return new ProviderRule(
                json.required("models").valueStream().map(JsonNode::asText).toList(),
                json.has("from") ? StartDates.read(entry, "from", json.path("from")) : null,
                json.has("until") ? StartDates.read(entry, "until", json.path("until")) : null,
                RatesJson.perUnit(entry, "per_unit", json.path("per_unit")),
                ModifiersJson.read(entry, json.path("modifiers")));
    }

    /** The prices with this rule added. A model gains a version where the rule begins or ends. */
    List<Price> addedTo(List<Price> prices) throws InvalidPrice {
        for (String pattern : models) {
            if (prices.stream().noneMatch(price -> matches(pattern, price))) {
                throw new InvalidPrice(pattern, "rules", "name it, but the file has no such price");
            }
        }
        List<Price> result = new ArrayList<>();
        for (Price price : prices) {
            if (models.stream().anyMatch(pattern -> matches(pattern, price))) {
                versionsOf(price, prices).map(this::addedTo).forEach(result::add);
            } else {
                result.add(price);
            }
        }
        return result;
    }

    private Stream<Price> versionsOf(Price price, List<Price> all) {
        Stream<Price> later = Stream.of(from, until)
                .filter(Objects::nonNull)
                .filter(moment -> !moment.equals(price.validFrom()) && isInForce(price, moment, all))
                .map(price::startingAt);
        return Stream.concat(Stream.of(price), later);
    }

    private static boolean isInForce(Price price, Instant moment, List<Price> all) {
        return all.stream()
                .filter(other -> other.model().equals(price.model()) && other.hasBegunAt(moment))
                .max(Comparator.comparing(Price::start))
                .filter(price::equals)
                .isPresent();
    }

    private Price addedTo(Price price) {
        if ((from != null && price.start().isBefore(from))
                || (until != null && !price.start().isBefore(until))) {
            return price;
        }
        Map<String, BigDecimal> rates = new HashMap<>(perUnit);
        rates.putAll(price.perUnit());
        List<PriceModifier> all = new ArrayList<>(price.modifiers());
        for (PriceModifier modifier : modifiers) {
            if (all.stream().noneMatch(modifier::hasConditionsOf)) {
                all.add(modifier);
            }
        }
        return new Price(
                price.model(), price.provider(), price.validFrom(), price.perMillion(), price.tiers(), rates, all);
    }

    private static boolean matches(String pattern, Price price) {
        return pattern.endsWith("*")
                ? price.model().startsWith(pattern.substring(0, pattern.length() - 1))
                : price.model().equals(pattern);
    }
}
