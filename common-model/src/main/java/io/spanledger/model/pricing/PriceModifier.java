package io.spanledger.model.pricing;

import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a price changes in some circumstance, such as a service tier.
 *
 * @param when the value that each of these {@link Modifier}s must have. {@link #ANY} matches any but the standard
 * @param during null for all hours
 * @param multiplier of all rates but fees, after those that this modifier states
 * @param perMillion token rates in the place of the price's own. Long-context rates change in the same proportion
 * @param tiers long-context rates that do not keep that proportion
 * @param perUnit other rates in the place of the price's own
 */
public record PriceModifier(
        Map<String, String> when,
        @Nullable TimeOfDay during,
        BigDecimal multiplier,
        Map<TokenType, BigDecimal> perMillion,
        List<Price.LongContextRates> tiers,
        Map<String, BigDecimal> perUnit) {
    public static final String ANY = "*";

    public PriceModifier {
        when = Map.copyOf(when);
        perMillion = Map.copyOf(perMillion);
        tiers = Price.LongContextRates.shortestFirst(tiers);
        perUnit = Map.copyOf(perUnit);
    }

    public static PriceModifier multiplying(String modifier, String value, BigDecimal multiplier) {
        return new PriceModifier(Map.of(modifier, value), null, multiplier, Map.of(), List.of(), Map.of());
    }

    public boolean hasConditionsOf(PriceModifier other) {
        return when.equals(other.when) && Objects.equals(during, other.during);
    }

    /** Whether it depends on nothing but the time. */
    boolean isByTheHour() {
        return when.isEmpty();
    }

    boolean appliesTo(Map<String, String> stated, Instant start) {
        for (Map.Entry<String, String> condition : when.entrySet()) {
            String value = stated.get(condition.getKey());
            if (value == null
                    || !(condition.getValue().equals(ANY)
                            || condition.getValue().equals(value))) {
                return false;
            }
        }
        return during == null || during.includes(start);
    }

    /** Takes the price that it belongs to, which need not be the one whose rates are being changed. */
    Map<TokenType, BigDecimal> apply(Map<TokenType, BigDecimal> rates, Price owner, long inputTokens) {
        Map<TokenType, BigDecimal> plain = owner.perMillion();
        if (plain.isEmpty() || (perMillion.isEmpty() && tiers.isEmpty())) {
            return TokenRates.times(rates, multiplier);
        }
        Map<TokenType, BigDecimal> before = owner.ratesAt(inputTokens);
        Map<TokenType, BigDecimal> after = Price.LongContextRates.applied(
                tiers, TokenRates.scaled(before, plain, TokenRates.changed(plain, perMillion)), inputTokens);
        return TokenRates.times(TokenRates.scaled(rates, before, after), multiplier);
    }
}
