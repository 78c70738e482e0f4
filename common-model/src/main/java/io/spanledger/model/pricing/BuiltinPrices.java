package io.spanledger.model.pricing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The price table that ships with Spanledger: an index, and one file for each provider.
 *
 * @param asOf the day on which its figures were current
 */
public record BuiltinPrices(LocalDate asOf, PriceTable table) {
    public static final BuiltinPrices INSTANCE = load();

    private static BuiltinPrices load() {
        try {
            JsonNode index = resource("index");
            List<Price> prices = new ArrayList<>();
            for (JsonNode provider : index.required("providers")) {
                prices.addAll(prices(provider.asText()));
            }
            return new BuiltinPrices(LocalDate.parse(index.required("as_of").asText()), new PriceTable(prices));
        } catch (IOException | InvalidPrice e) {
            throw new IllegalStateException("The built-in price table is broken: " + e.getMessage(), e);
        }
    }

    private static List<Price> prices(String provider) throws IOException, InvalidPrice {
        JsonNode file = resource(provider);
        List<Price> lines = new ArrayList<>();
        for (JsonNode line : file.required("prices")) {
            Price price = PriceJson.read(line);
            lines.add(price.listedAs(price.model(), provider));
        }
        for (JsonNode rule : file.path("rules")) {
            lines = ProviderRule.read(provider, rule).addedTo(lines);
        }
        List<Price> prices = new ArrayList<>(lines);
        for (Map.Entry<String, JsonNode> aliases : file.path("aliases").properties()) {
            List<Price> history = lines.stream()
                    .filter(price -> price.model().equals(aliases.getKey()))
                    .toList();
            if (history.isEmpty()) {
                throw new InvalidPrice(
                        aliases.getKey(), "aliases", "are given, but " + provider + " has no such price");
            }
            for (JsonNode alias : aliases.getValue()) {
                history.forEach(price -> prices.add(price.listedAs(alias.asText(), provider)));
            }
        }
        return prices;
    }

    private static JsonNode resource(String name) throws IOException {
        String path = "builtin/" + name + ".json";
        try (InputStream in = requireNonNull(BuiltinPrices.class.getResourceAsStream(path), path)) {
            return Json.MAPPER
                    .reader()
                    .with(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                    .readTree(in);
        }
    }
}
