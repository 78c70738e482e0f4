package io.spanledger.model.pricing;

import io.spanledger.model.pricing.names.PriceLookupKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The prices that may apply to calls with the same names, best first. The first that has begun is the one.
 *
 * @param minCachedInput the provider caches no input that is shorter
 */
record PriceCandidates(List<Price> custom, List<Price> builtin, long minCachedInput) {

    static PriceCandidates of(PriceLookupKey lookup, List<PriceTable> customTables, PriceTable builtinTable) {
        List<Price> builtin = builtinTable.matching(lookup.names(), lookup.billingProviders());
        // Only list prices pass through a reseller: what an operator agreed with OpenAI does not hold on Azure.
        if (lookup.resoldFrom() != null) {
            builtin.addAll(builtinTable.matching(lookup.names(), List.of(lookup.resoldFrom())));
        }
        List<Price> custom = new ArrayList<>();
        for (PriceTable table : customTables) {
            custom.addAll(table.matching(lookup.names(), lookup.billingProviders()));
            custom.addAll(table.matching(lookup.deploymentNames(), lookup.billingProviders()));
        }
        if (custom.isEmpty() && builtin.isEmpty()) {
            for (PriceTable table : customTables) {
                List<String> providers = table.providersOf(lookup.names());
                if (providers.size() == 1 && lookup.mayBeFrom(providers.get(0))) {
                    custom.addAll(table.matching(lookup.names(), providers));
                }
            }
        }
        return new PriceCandidates(List.copyOf(custom), List.copyOf(builtin), lookup.minCachedInput());
    }

    @Nullable
    Price customAt(Instant start) {
        return firstAt(custom, start);
    }

    /** The version in force of each entry of the built-in table. */
    List<Price> builtinAt(Instant start) {
        Set<String> seen = new HashSet<>();
        return builtin.stream()
                .filter(price -> price.hasBegunAt(start) && seen.add(price.provider() + ' ' + price.model()))
                .toList();
    }

    static @Nullable Price firstAt(List<Price> bestFirst, Instant start) {
        for (Price price : bestFirst) {
            if (price.hasBegunAt(start)) {
                return price;
            }
        }
        return null;
    }
}
