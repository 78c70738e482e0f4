package io.spanledger.model.pricing;

import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides between an imported price and the built-in one. Most lists have no dates, so an imported price wins unless
 * something shows that it is the older of the two.
 *
 * @param builtin the built-in prices that may apply to one model, best first
 * @param asOf the end of the day on which they were current
 */
record ImportPrecedence(List<Price> builtin, Instant asOf) {

    /** Takes one list's prices for the model, best first. Null if none has begun, or if the built-in one is newer. */
    @Nullable
    Price importedAt(List<Price> imported, Instant moment) {
        Price listed = PriceCandidates.firstAt(imported, moment);
        Price known = PriceCandidates.firstAt(builtin, moment);
        if (listed == null || known == null) {
            return listed;
        }
        if (!sameRates(listed, known)) {
            return isOlder(listed, imported, known, ImportPrecedence::sameRates) ? null : listed;
        }
        boolean olderTiers = !sameAtEveryLength(listed, known)
                && isOlder(listed, imported, known, ImportPrecedence::sameAtEveryLength);
        return olderTiers ? null : completed(listed, known);
    }

    private boolean isOlder(Price listed, List<Price> imported, Price known, BiPredicate<Price, Price> same) {
        if (listed.validFrom() != null) {
            if (listed.start().isBefore(since(known, versionsOf(known, builtin), same))) {
                return true;
            }
            if (!listed.start().isBefore(asOf)) {
                // The table cannot know of this change, even if it goes back to earlier rates.
                return false;
            }
            Price previous = PriceCandidates.firstAt(
                    versionsOf(listed, imported), listed.start().minusNanos(1));
            if (previous != null && same.test(previous, known)) {
                // The change was announced, and never came.
                return true;
            }
        }
        // A less specific entry counts too: a list may know only the name that a snapshot or a region shortens to.
        return builtin.stream().anyMatch(version -> same.test(listed, version));
    }

    /** When the rates began. A later version may differ only in its modifiers. */
    private static Instant since(Price known, List<Price> newestFirst, BiPredicate<Price, Price> same) {
        return newestFirst.stream()
                .dropWhile(version -> !version.equals(known))
                .takeWhile(version -> same.test(version, known))
                .reduce(known, (newer, older) -> older)
                .start();
    }

    private static List<Price> versionsOf(Price price, List<Price> candidates) {
        return candidates.stream()
                .filter(other -> other.entryKey().equals(price.entryKey()))
                .toList();
    }

    /** A list that agrees with the table does not take away the token rates, tiers and peak hours that it lacks. */
    private Price completed(Price listed, Price known) {
        if (listed.perMillion().isEmpty()) {
            return listed;
        }
        Map<TokenType, BigDecimal> rates = new EnumMap<>(listed.perMillion());
        known.perMillion().forEach(rates::putIfAbsent);
        List<PriceModifier> modifiers = new ArrayList<>(listed.modifiers());
        if (modifiers.stream().noneMatch(PriceModifier::isByTheHour)) {
            known.modifiers().stream().filter(PriceModifier::isByTheHour).forEach(modifiers::add);
        }
        // A version that began after the table may have ended them.
        boolean lacksTiers = listed.tiers().isEmpty() && listed.start().isBefore(asOf);
        return new Price(
                listed.model(),
                listed.provider(),
                listed.validFrom(),
                rates,
                lacksTiers ? known.tiers() : listed.tiers(),
                listed.perUnit(),
                modifiers);
    }

    private static boolean sameRates(Price one, Price other) {
        boolean byUnit = one.perMillion().isEmpty() || other.perMillion().isEmpty();
        return byUnit ? agree(one.perUnit(), other.perUnit()) : agree(one.perMillion(), other.perMillion());
    }

    private static boolean sameAtEveryLength(Price one, Price other) {
        return sameRates(one, other)
                && Stream.concat(one.tiers().stream(), other.tiers().stream())
                        .map(tier -> tier.aboveInputTokens() + 1)
                        .allMatch(length -> agree(one.ratesAt(length), other.ratesAt(length)));
    }

    /** On the rates that both state. */
    private static <K> boolean agree(Map<K, BigDecimal> one, Map<K, BigDecimal> other) {
        return one.entrySet().stream()
                .allMatch(rate ->
                        other.getOrDefault(rate.getKey(), rate.getValue()).compareTo(rate.getValue()) == 0);
    }
}
