package io.spanledger.model.pricing;

import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a price changes in some circumstance, such as a service tier. It changes long-context rates in the same proportion.
 *
 * @param when the value that each of these {@link Modifier}s must have. {@link #ANY} matches any but the standard
 * @param during null for all hours
 * @param multiplier of all token rates, after {@code perMillion}
 * @param perMillion token rates in the place of the price's own
 * @param perUnit other rates in the place of the price's own
 */
public record PriceModifier(
        Map<String, String> when,
        @Nullable TimeOfDay during,
        BigDecimal multiplier,
        Map<TokenType, BigDecimal> perMillion,
        Map<String, BigDecimal> perUnit) {
    public static final String ANY = "*";

    public PriceModifier {
        when = Map.copyOf(when);
        perMillion = Map.copyOf(perMillion);
        perUnit = Map.copyOf(perUnit);
    }

    boolean hasConditionsOf(PriceModifier other) {
        return when.equals(other.when) && Objects.equals(during, other.during);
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

    /** Takes the plain rates of the price that it belongs to, which need not be the price that is being applied. */
    Map<TokenType, BigDecimal> apply(Map<TokenType, BigDecimal> rates, Map<TokenType, BigDecimal> ofItsPrice) {
        return TokenRates.times(
                perMillion.isEmpty() || ofItsPrice.isEmpty()
                        ? rates
                        : TokenRates.scaled(rates, ofItsPrice, TokenRates.changed(ofItsPrice, perMillion)),
                multiplier);
    }
}
