package io.spanledger.model.pricing;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.money.Money;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a model costs, in dollars for a million tokens.
 *
 * @param provider null if the price holds whoever serves the model
 * @param validFrom null if the price holds for all time
 * @param perMillion has input and output at least; a token type without a rate pays that of its whole
 */
public record Price(
        String model,
        @Nullable String provider,
        @Nullable Instant validFrom,
        Map<TokenType, BigDecimal> perMillion,
        List<LongContextRates> tiers) {

    /** The rates of a call whose input, cache included, is longer than the threshold. They apply to all its tokens. */
    public record LongContextRates(long aboveInputTokens, Map<TokenType, BigDecimal> perMillion) {
        public LongContextRates {
            perMillion = Map.copyOf(perMillion);
        }

        /** A rate that the tier does not state keeps its proportion to its whole: a 90% discount stays 90%. */
        private Map<TokenType, BigDecimal> over(Map<TokenType, BigDecimal> below) {
            Map<TokenType, BigDecimal> rates = new EnumMap<>(below);
            rates.putAll(perMillion);
            for (TokenType tokenType : TokenType.ALL) {
                TokenType whole = tokenType.whole();
                BigDecimal rate = below.get(tokenType);
                if (whole != null && rate != null && !perMillion.containsKey(tokenType)) {
                    BigDecimal before = rate(below, whole);
                    if (before.signum() > 0) {
                        BigDecimal raised = rate.multiply(rate(rates, whole));
                        rates.put(
                                tokenType,
                                RateReader.plain(raised.divide(before, Money.SCALE, RoundingMode.HALF_EVEN)));
                    }
                }
            }
            return rates;
        }
    }

    public Price {
        if (!perMillion.containsKey(TokenType.INPUT) || !perMillion.containsKey(TokenType.OUTPUT)) {
            throw new IllegalArgumentException("The price of " + model + " needs an input and an output rate");
        }
        perMillion = Map.copyOf(perMillion);
        tiers = tiers.stream()
                .sorted(Comparator.comparingLong(LongContextRates::aboveInputTokens))
                .toList();
    }

    /** The same rates and date under another name. */
    public Price listedAs(String otherModel, @Nullable String otherProvider) {
        return new Price(otherModel, otherProvider, validFrom, perMillion, tiers);
    }

    public boolean hasBegunAt(Instant moment) {
        return validFrom == null || !validFrom.isAfter(moment);
    }

    public List<Charge> charges(Usage usage) {
        Map<TokenType, BigDecimal> rates = perMillion;
        for (LongContextRates tier : tiers) {
            if (usage.get(TokenType.INPUT) > tier.aboveInputTokens()) {
                rates = tier.over(rates);
            }
        }
        List<Charge> charges = new ArrayList<>();
        for (TokenType tokenType : usage.tokens().keySet()) {
            long tokens = usage.exclusive(tokenType);
            if (tokens > 0) {
                charges.add(new Charge(tokenType, tokens, rate(rates, tokenType)));
            }
        }
        return charges;
    }

    private static BigDecimal rate(Map<TokenType, BigDecimal> rates, TokenType tokenType) {
        BigDecimal rate = rates.get(tokenType);
        return rate != null ? rate : rate(rates, requireNonNull(tokenType.whole()));
    }
}
