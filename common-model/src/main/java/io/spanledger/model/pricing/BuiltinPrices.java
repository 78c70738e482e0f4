package io.spanledger.model.pricing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.pricing.names.CallNames;
import io.spanledger.model.pricing.names.PriceLookupKey;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The price table that ships with Spanledger: an index, and one file for each provider.
 *
 * @param asOf the day on which its figures were current
 */
public record BuiltinPrices(LocalDate asOf, PriceTable table) {
    public static final BuiltinPrices INSTANCE = load();

    /** The price that a call with these names has at that moment, if the operator sets none. */
    public Optional<Price> priceOf(@Nullable String provider, String model, Instant moment) {
        List<Price> candidates = matching(PriceLookupKey.of(new CallNames(provider, model, null)));
        return Optional.ofNullable(PriceCandidates.firstAt(candidates, moment));
    }

    /** Those prices of a list that are in force and will not be used, since this table has newer ones. */
    public List<Price> outdatedAmong(List<Price> imported, Instant now) {
        PriceTable list = new PriceTable(imported);
        List<Price> outdated = new ArrayList<>();
        for (Price price : imported) {
            PriceLookupKey lookup = PriceLookupKey.of(new CallNames(price.provider(), price.model(), null));
            List<Price> listed = list.matching(lookup.names(), lookup.billingProviders());
            if (price.equals(PriceCandidates.firstAt(listed, now))
                    && new ImportPrecedence(matching(lookup), end()).importedAt(listed, now) == null) {
                outdated.add(price);
            }
        }
        return outdated;
    }

    /** The prices that may apply, best first. */
    List<Price> matching(PriceLookupKey lookup) {
        List<Price> found = table.matching(lookup.names(), lookup.billingProviders());
        // Only list prices pass through a reseller: what an operator agreed with OpenAI does not hold on Azure.
        if (lookup.resoldFrom() != null) {
            found.addAll(table.matching(lookup.names(), List.of(lookup.resoldFrom())));
        }
        return List.copyOf(found);
    }

    /** The first moment that the table may know nothing of. */
    Instant end() {
        return asOf.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant();
    }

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
