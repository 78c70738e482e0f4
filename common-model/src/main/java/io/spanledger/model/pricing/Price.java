package io.spanledger.model.pricing;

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
 * @param modifiers all that apply to a call are applied, in order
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
    }

    public Price {
        boolean byToken = perMillion.containsKey(TokenType.INPUT) && perMillion.containsKey(TokenType.OUTPUT);
        if (!byToken && (!perMillion.isEmpty() || !tiers.isEmpty() || perUnit.isEmpty())) {
            throw new IllegalArgumentException("The price of " + model + " needs an input and an output rate");
        }
        perMillion = Map.copyOf(perMillion);
        tiers = tiers.stream()
                .sorted(Comparator.comparingLong(LongContextRates::aboveInputTokens))
                .toList();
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

    /** Orders the versions of a price: one without a date is the first. */
    public Instant start() {
        return validFrom == null ? Instant.MIN : validFrom;
    }

    public boolean hasBegunAt(Instant moment) {
        return validFrom == null || !validFrom.isAfter(moment);
    }

    /** The rates of a request with that many input tokens, before any modifier. */
    Map<TokenType, BigDecimal> ratesAt(long inputTokens) {
        Map<TokenType, BigDecimal> rates = perMillion;
        for (LongContextRates tier : tiers) {
            if (inputTokens > tier.aboveInputTokens()) {
                rates = TokenRates.changed(rates, tier.perMillion());
            }
        }
        return rates;
    }

    /** Whether nothing that a call must state changes what it costs. */
    boolean needsNoCounts() {
        return perMillion.values().stream().allMatch(rate -> rate.signum() == 0)
                && perUnit.entrySet().stream()
                        .allMatch(rate -> rate.getKey().equals(Unit.REQUEST)
                                || Units.named(rate.getKey()).fee()
                                || rate.getValue().signum() == 0);
    }
}
