package io.spanledger.model.pricing;

import io.spanledger.model.pricing.names.PriceLookupKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The prices that may apply to calls with the same names. In a list the best is first, and the first that has begun is
 * the one.
 *
 * @param imported from each moment on, the imported price that is not older than the built-in one
 * @param minCachedInput the provider caches no input that is shorter
 */
record PriceCandidates(
        List<Price> own,
        NavigableMap<Instant, Optional<Price>> imported,
        List<Price> builtin,
        long minCachedInput,
        DiscountCandidates discounts) {

    static PriceCandidates of(
            PriceLookupKey lookup,
            List<PriceTable> ownTables,
            List<PriceTable> lists,
            BuiltinPrices builtinPrices,
            List<Discount> discounts) {
        List<Price> builtin = builtinPrices.matching(lookup);
        Function<PriceTable, List<Price>> named = table -> named(lookup, table);
        boolean unknown = builtin.isEmpty()
                && Stream.concat(ownTables.stream(), lists.stream()).map(named).allMatch(List::isEmpty);
        Function<PriceTable, List<Price>> matching = unknown ? table -> ofOnlyProvider(lookup, table) : named;
        return new PriceCandidates(
                ownTables.stream().map(matching).flatMap(List::stream).toList(),
                timeline(lists.stream().map(matching).toList(), new ImportPrecedence(builtin, builtinPrices.end())),
                builtin,
                lookup.minCachedInput(),
                new DiscountCandidates(lookup, discounts));
    }

    /** The operator's price: one set by hand, or else an imported one. */
    @Nullable
    Price customAt(Instant start) {
        Price set = firstAt(own, start);
        if (set != null) {
            return set;
        }
        Map.Entry<Instant, Optional<Price>> listed = imported.floorEntry(start);
        return listed == null ? null : listed.getValue().orElse(null);
    }

    /** Whether the operator's price is one set by hand, which is what the operator pays and so takes no discount. */
    boolean isSetByHandAt(Instant start) {
        return firstAt(own, start) != null;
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

    private static List<Price> named(PriceLookupKey lookup, PriceTable table) {
        List<Price> found = new ArrayList<>(table.matching(lookup.names(), lookup.billingProviders()));
        found.addAll(table.matching(lookup.deploymentNames(), lookup.billingProviders()));
        return found;
    }

    private static List<Price> ofOnlyProvider(PriceLookupKey lookup, PriceTable table) {
        List<String> providers = table.providersOf(lookup.names());
        return providers.size() == 1 && lookup.mayBeFrom(providers.get(0))
                ? table.matching(lookup.names(), providers)
                : List.of();
    }

    /** The choice changes only where a version begins, so it is made once and not for each call. */
    private static NavigableMap<Instant, Optional<Price>> timeline(
            List<List<Price>> lists, ImportPrecedence precedence) {
        NavigableMap<Instant, Optional<Price>> timeline = new TreeMap<>();
        Stream.concat(lists.stream().flatMap(List::stream), precedence.builtin().stream())
                .map(Price::start)
                .distinct()
                .forEach(moment -> timeline.put(
                        moment,
                        lists.stream()
                                .map(list -> precedence.importedAt(list, moment))
                                .filter(Objects::nonNull)
                                .findFirst()));
        return timeline;
    }
}
