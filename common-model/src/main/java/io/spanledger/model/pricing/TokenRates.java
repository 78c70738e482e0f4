package io.spanledger.model.pricing;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.money.Money;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.Map;

/** Arithmetic on dollars for a million tokens. A token type without a rate pays that of the type that includes it. */
final class TokenRates {
    private TokenRates() {}

    /** The rates must have input and output. */
    static BigDecimal of(Map<TokenType, BigDecimal> rates, TokenType tokenType) {
        BigDecimal rate = rates.get(tokenType);
        return rate != null ? rate : of(rates, requireNonNull(tokenType.whole()));
    }

    /** A rate that the changes do not state keeps its proportion to its whole: a 90% discount stays 90%. */
    static Map<TokenType, BigDecimal> changed(Map<TokenType, BigDecimal> before, Map<TokenType, BigDecimal> changes) {
        Map<TokenType, BigDecimal> rates = new EnumMap<>(before);
        rates.putAll(changes);
        for (TokenType tokenType : TokenType.ALL) {
            TokenType whole = tokenType.whole();
            BigDecimal rate = before.get(tokenType);
            if (whole != null
                    && rate != null
                    && !changes.containsKey(tokenType)
                    && of(before, whole).signum() > 0) {
                rates.put(tokenType, scaled(rate, of(before, whole), of(rates, whole)));
            }
        }
        return rates;
    }

    /** Changes each rate in the proportion in which it differs between two other sets of rates. */
    static Map<TokenType, BigDecimal> scaled(
            Map<TokenType, BigDecimal> rates, Map<TokenType, BigDecimal> from, Map<TokenType, BigDecimal> to) {
        Map<TokenType, BigDecimal> scaled = new EnumMap<>(TokenType.class);
        for (TokenType tokenType : TokenType.ALL) {
            if (rates.containsKey(tokenType) || to.containsKey(tokenType)) {
                BigDecimal before = of(from, tokenType);
                BigDecimal after = of(to, tokenType);
                scaled.put(tokenType, before.signum() == 0 ? after : scaled(of(rates, tokenType), before, after));
            }
        }
        return scaled;
    }

    static Map<TokenType, BigDecimal> times(Map<TokenType, BigDecimal> rates, BigDecimal multiplier) {
        Map<TokenType, BigDecimal> multiplied = new EnumMap<>(rates);
        multiplied.replaceAll((tokenType, rate) -> RateReader.plain(rate.multiply(multiplier)));
        return multiplied;
    }

    private static BigDecimal scaled(BigDecimal rate, BigDecimal from, BigDecimal to) {
        return RateReader.plain(rate.multiply(to).divide(from, Money.SCALE, RoundingMode.HALF_EVEN));
    }
}
