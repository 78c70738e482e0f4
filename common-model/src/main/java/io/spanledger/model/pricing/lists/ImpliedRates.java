package io.spanledger.model.pricing.lists;

import io.spanledger.model.pricing.RateReader;
import io.spanledger.model.pricing.names.ModelName;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;

/** Rates that follow from a maker's rule, and that the lists often leave out. */
final class ImpliedRates {
    private static final BigDecimal TWICE = BigDecimal.valueOf(2);

    private ImpliedRates() {}

    /** Claude's one-hour cache write costs twice the input, and would otherwise pay the five-minute rate. */
    static Map<TokenType, BigDecimal> added(String model, Map<TokenType, BigDecimal> listed) {
        Map<TokenType, BigDecimal> rates = new EnumMap<>(listed);
        BigDecimal input = listed.get(TokenType.INPUT);
        if (input != null
                && listed.containsKey(TokenType.CACHE_WRITE)
                && ModelName.key(model).contains("claude-")) {
            rates.putIfAbsent(TokenType.CACHE_WRITE_1H, RateReader.plain(input.multiply(TWICE)));
        }
        return rates;
    }
}
