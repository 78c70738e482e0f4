package io.spanledger.model.pricing;

import io.spanledger.model.pricing.names.BillingProviders;
import io.spanledger.model.pricing.names.ModelName;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.Units;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a model costs.
 *
 * @param provider null if the price holds whoever serves the model
 * @param validFrom null if the price holds for all time
 * @param perMillion dollars for a million tokens. It has input and output at least, or is empty if the model is not
 *     billed by the token
 * @param perUnit dollars for one of each other {@link Unit}
 * @param modifiers those about different things are applied one after another
 */
public record Price(
        String model,
        @Nullable String provider,
        @Nullable Instant validFrom,
        Map<TokenType, BigDecimal> perMillion,
        List<LongContextRates> tiers,
        Map<String, BigDecimal> perUnit,
        List<PriceModifier> modifiers) {
    /** The rates of a call whose input, cache included, is longer than the threshold. They apply to all its tokens. */
    public record LongContextRates(long aboveInputTokens, Map<TokenType, BigDecimal> perMillion) {
        public LongContextRates {
            perMillion = Map.copyOf(perMillion);
        }

        static List<LongContextRates> shortestFirst(List<LongContextRates> tiers) {
            return tiers.stream()
                    .sorted(Comparator.comparingLong(LongContextRates::aboveInputTokens))
                    .toList();
        }

        static Map<TokenType, BigDecimal> applied(
                List<LongContextRates> tiers, Map<TokenType, BigDecimal> base, long inputTokens) {
            Map<TokenType, BigDecimal> rates = base;
            for (LongContextRates tier : tiers) {
                if (inputTokens > tier.aboveInputTokens()) {
                    rates = TokenRates.changed(rates, tier.perMillion());
                }
            }
            return rates;
        }
    }

    public Price {
        boolean byToken = perMillion.containsKey(TokenType.INPUT) && perMillion.containsKey(TokenType.OUTPUT);
        if (!byToken && (!perMillion.isEmpty() || !tiers.isEmpty() || !needsNoTokenRates(perUnit))) {
            throw new IllegalArgumentException("The price of " + model + " needs an input and an output rate");
        }
        perMillion = Map.copyOf(perMillion);
        tiers = LongContextRates.shortestFirst(tiers);
        perUnit = Map.copyOf(perUnit);
        modifiers = List.copyOf(modifiers);
    }

    /** A price of tokens alone. */
    public Price(
            String model,
            @Nullable String provider,
            @Nullable Instant validFrom,
            Map<TokenType, BigDecimal> perMillion,
            List<LongContextRates> tiers) {
        this(model, provider, validFrom, perMillion, tiers, Map.of(), List.of());
    }

    /** The same rates and date under another name. */
    public Price listedAs(String otherModel, @Nullable String otherProvider) {
        return new Price(otherModel, otherProvider, validFrom, perMillion, tiers, perUnit, modifiers);
    }

    /** The same name and rates from another moment on. */
    public Price startingAt(@Nullable Instant moment) {
        return new Price(model, provider, moment, perMillion, tiers, perUnit, modifiers);
    }

    /** The same for all versions of one price. */
    public String entryKey() {
        return (provider == null ? "" : BillingProviders.canonical(provider)) + ' ' + ModelName.key(model);
    }

    /** Orders the versions of a price: one without a date is the first. */
    public Instant start() {
        return validFrom == null ? Instant.MIN : validFrom;
    }

    public boolean hasBegunAt(Instant moment) {
        return validFrom == null || !validFrom.isAfter(moment);
    }

    /** The rates of a request with that many input tokens, before any modifier. */
    Map<TokenType, BigDecimal> ratesAt(long inputTokens) {
        return LongContextRates.applied(tiers, perMillion, inputTokens);
    }

    /** Whether nothing that a call must state changes what it costs. */
    boolean needsNoCounts() {
        return perMillion.values().stream().allMatch(rate -> rate.signum() == 0)
                && perUnit.entrySet().stream()
                        .allMatch(rate -> rate.getKey().equals(Unit.REQUEST)
                                || isProvidersFee(rate.getKey())
                                || rate.getValue().signum() == 0);
    }

    /** An operator's own unit is a fee beside tokens, and without them it is what the model is billed by. */
    boolean chargesAsFee(Unit unit) {
        return perMillion.isEmpty() ? isProvidersFee(unit.name()) : unit.fee();
    }

    /** Whether these rates can be a whole price. A fee such as a web search cannot: the tokens would be free. */
    public static boolean needsNoTokenRates(Map<String, BigDecimal> perUnit) {
        return !perUnit.keySet().stream().allMatch(Price::isProvidersFee);
    }

    static boolean isProvidersFee(String unit) {
        return Units.isDeclared(unit) && Units.named(unit).fee();
    }
}
