package io.spanledger.model.pricing;

import io.spanledger.model.pricing.names.BillingProviders;
import io.spanledger.model.pricing.names.ModelName;
import io.spanledger.model.pricing.names.PriceLookupKey;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The discounts that may apply to calls with the same names, the most specific first. */
final class DiscountCandidates {
    private final List<String> sellers;
    private final List<Discount> mostSpecificFirst;

    /** Of two discounts that are equally specific, the earlier in the list wins. */
    DiscountCandidates(PriceLookupKey lookup, List<Discount> discounts) {
        sellers = lookup.billingProviders();
        List<String> names = Stream.concat(lookup.names().stream(), lookup.deploymentNames().stream())
                .toList();
        ToIntFunction<Discount> byName = discount -> {
            String model = discount.model();
            return model == null ? names.size() : names.indexOf(ModelName.key(model));
        };
        mostSpecificFirst = discounts.stream()
                .filter(discount -> byName.applyAsInt(discount) >= 0)
                .sorted(Comparator.comparingInt(byName)
                        .thenComparing(discount -> !discount.ofProject())
                        .thenComparing(discount -> discount.provider() == null)
                        .thenComparing(Discount::validFrom, Comparator.nullsLast(Comparator.<Instant>reverseOrder()))
                        .thenComparing(Discount::validTo, Comparator.nullsLast(Comparator.<Instant>naturalOrder())))
                .toList();
    }

    /** The one for a call that is billed at this price. */
    @Nullable
    Discount at(Instant start, Price price) {
        for (Discount discount : mostSpecificFirst) {
            String provider = discount.provider();
            if (discount.holdsAt(start)
                    && (provider == null || BillingProviders.canonical(provider).equals(seller(price)))) {
                return discount;
            }
        }
        return null;
    }

    /** A reseller that charges the maker's list price still gives its own discounts. */
    private @Nullable String seller(Price price) {
        String provider = price.provider();
        String listedBy = provider == null ? null : BillingProviders.canonical(provider);
        return sellers.isEmpty() || (listedBy != null && sellers.contains(listedBy)) ? listedBy : sellers.get(0);
    }
}
