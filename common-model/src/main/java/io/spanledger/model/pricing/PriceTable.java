package io.spanledger.model.pricing;

import io.spanledger.model.pricing.names.BillingProviders;
import io.spanledger.model.pricing.names.ModelName;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Prices by model name, provider and time. Immutable. */
public final class PriceTable {
    private static final String ANY_PROVIDER = "";
    private static final Comparator<Price> NEWEST_FIRST =
            Comparator.comparing(Price::validFrom, Comparator.nullsLast(Comparator.<Instant>reverseOrder()));

    private final List<Price> prices;
    private final Map<String, Map<String, List<Price>>> byNameAndProvider = new HashMap<>();

    /** Of two prices with the same model, provider and start, the later in the list wins. */
    public PriceTable(List<Price> prices) {
        this.prices = List.copyOf(prices);
        for (int i = prices.size() - 1; i >= 0; i--) {
            Price price = this.prices.get(i);
            String provider = price.provider();
            byNameAndProvider
                    .computeIfAbsent(ModelName.key(price.model()), name -> new HashMap<>())
                    .computeIfAbsent(
                            provider == null ? ANY_PROVIDER : BillingProviders.canonical(provider),
                            key -> new ArrayList<>())
                    .add(price);
        }
        byNameAndProvider.values().forEach(listed -> listed.values().forEach(history -> history.sort(NEWEST_FIRST)));
    }

    public List<Price> prices() {
        return prices;
    }

    /** The prices that may apply, best first: by name, then by provider with "any" last, then newest first. */
    List<Price> matching(List<String> names, List<String> providers) {
        List<Price> found = new ArrayList<>();
        for (String name : names) {
            Map<String, List<Price>> listed = byNameAndProvider.getOrDefault(name, Map.of());
            providers.forEach(provider -> found.addAll(listed.getOrDefault(provider, List.of())));
            found.addAll(listed.getOrDefault(ANY_PROVIDER, List.of()));
        }
        return found;
    }

    /** The providers that list any of the names. */
    List<String> providersOf(List<String> names) {
        return names.stream()
                .flatMap(name -> byNameAndProvider.getOrDefault(name, Map.of()).keySet().stream())
                .filter(provider -> !provider.equals(ANY_PROVIDER))
                .distinct()
                .toList();
    }
}
