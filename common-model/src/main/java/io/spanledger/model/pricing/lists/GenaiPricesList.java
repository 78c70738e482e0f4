package io.spanledger.model.pricing.lists;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.pricing.PriceJson;
import io.spanledger.model.pricing.names.BillingProviders;
import io.spanledger.model.pricing.names.ModelName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads the {@code data.json} of genai-prices: providers with their models. The text of each match rule becomes a name,
 * which covers its snapshots as any name does. A rule's open end is dropped, since it would catch near misses.
 */
final class GenaiPricesList {
    private static final List<String> OPEN_RULES = List.of("starts_with", "ends_with", "contains");

    /** Where a prefix stops short of a snapshot: "-", "@", "-2025", "-2024-", "-0". */
    private static final Pattern OPEN_END = Pattern.compile("(-20\\d\\d-?|-0|[-@:.])$");

    private final List<PriceFile.Skipped> skipped = new ArrayList<>();

    private GenaiPricesList() {}

    static boolean recognizes(JsonNode json) {
        return json.isArray() && json.valueStream().anyMatch(provider -> provider.has("models"));
    }

    static PriceFile read(JsonNode json) throws InvalidPrice {
        GenaiPricesList list = new GenaiPricesList();
        Map<String, Map<String, List<Price>>> byProvider = new HashMap<>();
        for (int i = 0; i < json.size(); i++) {
            String id = PriceJson.name("provider " + (i + 1), "id", json.path(i).path("id"));
            Map<String, List<Price>> models = list.models(id, json.path(i).path("models"));
            byProvider.computeIfAbsent(id, key -> new LinkedHashMap<>()).putAll(models);
        }
        List<Price> prices = new ArrayList<>();
        for (JsonNode provider : json) {
            String id = provider.path("id").asText().strip();
            Map<String, List<Price>> offered = new LinkedHashMap<>(byProvider.getOrDefault(id, Map.of()));
            for (JsonNode resold : PriceListFields.optionalList(
                    id, "fallback_model_providers", provider.path("fallback_model_providers"))) {
                byProvider.getOrDefault(resold.asText(), Map.of()).forEach(offered::putIfAbsent);
            }
            String seller = BillingProviders.canonical(id);
            offered.values()
                    .forEach(history -> history.forEach(price -> prices.add(price.listedAs(price.model(), seller))));
        }
        return new PriceFile(PriceFile.Format.GENAI_PRICES, List.copyOf(prices), List.copyOf(list.skipped));
    }

    /** The price history under each name. An id outranks an alias, and an earlier alias a later one. */
    private Map<String, List<Price>> models(String provider, JsonNode models) throws InvalidPrice {
        if (!models.isArray()) {
            throw new InvalidPrice(provider, "models", "must be a list");
        }
        Map<String, List<Price>> byName = new LinkedHashMap<>();
        Map<String, List<Price>> byAlias = new LinkedHashMap<>();
        for (int i = 0; i < models.size(); i++) {
            JsonNode model = models.path(i);
            String id = PriceJson.name(provider + " model " + (i + 1), "id", model.path("id"));
            String entry = provider + '/' + id;
            List<Price> history = GenaiPricesHistory.read(entry, id, model.path("prices"));
            if (history.isEmpty()) {
                skipped.add(new PriceFile.Skipped(entry, "has no price in a unit that calls are billed by"));
            }
            byName.putIfAbsent(ModelName.key(id), history);
            for (String alias : aliases(entry, model.path("match"))) {
                byAlias.putIfAbsent(
                        ModelName.key(alias),
                        history.stream()
                                .map(price -> price.listedAs(alias, null))
                                .toList());
            }
        }
        byAlias.forEach(byName::putIfAbsent);
        return byName;
    }

    /** A regular expression or an "and" spells out no name. */
    private static List<String> aliases(String entry, JsonNode rule) throws InvalidPrice {
        List<String> names = new ArrayList<>();
        if (rule.has("equals")) {
            names.add(PriceJson.name(entry, "match.equals", rule.path("equals")));
        }
        for (String kind : OPEN_RULES) {
            if (rule.has(kind)) {
                String text = PriceJson.name(entry, "match." + kind, rule.path(kind));
                names.add(OPEN_END.matcher(text).replaceFirst(""));
            }
        }
        for (JsonNode alternative : PriceListFields.optionalList(entry, "match.or", rule.path("or"))) {
            names.addAll(aliases(entry, alternative));
        }
        names.removeIf(String::isBlank);
        return names;
    }
}
