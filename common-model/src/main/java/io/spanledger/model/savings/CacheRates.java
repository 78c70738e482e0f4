package io.spanledger.model.savings;

import io.spanledger.model.pricing.BillableCall;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;

/**
 * What the cache changes about the cost of one of a call's input tokens, in dollars.
 *
 * @param readSaving how much less a read costs than plain input
 * @param writePremium how much more a write costs
 * @param paidPremium the same for the writes that the call did make, which may be for a longer lifetime
 */
record CacheRates(BigDecimal readSaving, BigDecimal writePremium, BigDecimal paidPremium) {
    private static final CacheRates NONE = new CacheRates(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);

    /**
     * Prices the call with its input cached in different ways, so tiers and discounts apply. If the ledger has another cost
     * than the price gives, such as one that was sent, the rates follow in proportion.
     */
    static CacheRates of(LedgerCall call, Pricer pricer) {
        Usage usage = call.billable().usage();
        long input = usage.get(TokenType.INPUT);
        BigDecimal listed = cost(call, usage, pricer);
        if (input == 0 || listed.signum() == 0) {
            return NONE;
        }
        BigDecimal scale = call.cost().divide(listed, MathContext.DECIMAL128);
        Usage text = Usage.of(input, 0);
        BigDecimal plain = cost(call, text, pricer);
        BigDecimal read = cost(call, text.with(TokenType.CACHE_READ, input), pricer);
        BigDecimal written = cost(call, text.with(TokenType.CACHE_WRITE, input), pricer);
        long writes = usage.get(TokenType.CACHE_WRITE);
        Usage asWritten = text.max(new Usage(
                Map.of(TokenType.CACHE_WRITE, writes, TokenType.CACHE_WRITE_1H, usage.get(TokenType.CACHE_WRITE_1H))));
        return new CacheRates(
                perToken(plain.subtract(read), input, scale),
                perToken(written.subtract(plain), input, scale),
                writes == 0
                        ? BigDecimal.ZERO
                        : perToken(cost(call, asWritten, pricer).subtract(plain), writes, scale));
    }

    private static BigDecimal cost(LedgerCall call, Usage usage, Pricer pricer) {
        BillableCall real = call.billable();
        return pricer.cost(new BillableCall(real.labels(), real.start(), real.failed(), usage, null, real.factors()))
                .amounts()
                .total();
    }

    private static BigDecimal perToken(BigDecimal amount, long tokens, BigDecimal scale) {
        return amount.multiply(scale)
                .divide(BigDecimal.valueOf(tokens), MathContext.DECIMAL128)
                .max(BigDecimal.ZERO);
    }
}
