package io.spanledger.model.pricing;

import io.spanledger.model.pricing.names.PriceLookupKey;
import java.util.ArrayList;
import java.util.List;

/** The prices that may apply to calls with the same names, best first. The first that has begun is the one. */
record PriceCandidates(List<Price> custom, List<Price> builtin) {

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
        return new PriceCandidates(List.copyOf(custom), List.copyOf(builtin));
    }
}
