package io.spanledger.model.pricing;

import io.spanledger.model.money.Money;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.Units;
import java.math.BigDecimal;
import java.util.List;

/** Money by what it paid for. As with tokens, input includes the cache and output includes reasoning. */
public record Amounts(
        BigDecimal input, BigDecimal output, BigDecimal cacheRead, BigDecimal cacheWrite, BigDecimal reasoning) {

    public static final Amounts ZERO = of(Money.ZERO, Money.ZERO);

    public static Amounts of(BigDecimal input, BigDecimal output) {
        return new Amounts(input, output, Money.ZERO, Money.ZERO, Money.ZERO);
    }

    /** What is not for the call's own tokens counts only as input or output. */
    static Amounts of(List<LineItem> items) {
        BigDecimal input = Money.ZERO;
        BigDecimal output = Money.ZERO;
        BigDecimal cacheRead = Money.ZERO;
        BigDecimal cacheWrite = Money.ZERO;
        BigDecimal reasoning = Money.ZERO;
        for (LineItem item : items) {
            Unit unit = Units.named(item.unit());
            if (unit.side() == TokenType.INPUT) {
                input = input.add(item.amount());
            } else {
                output = output.add(item.amount());
            }
            TokenType tokens = item.model() == null ? unit.tokenType() : null;
            if (tokens != null && tokens.isWithin(TokenType.CACHE_READ)) {
                cacheRead = cacheRead.add(item.amount());
            } else if (tokens != null && tokens.isWithin(TokenType.CACHE_WRITE)) {
                cacheWrite = cacheWrite.add(item.amount());
            } else if (tokens == TokenType.REASONING) {
                reasoning = reasoning.add(item.amount());
            }
        }
        return new Amounts(input, output, cacheRead, cacheWrite, reasoning);
    }

    public BigDecimal total() {
        return input.add(output);
    }

    public Amounts plus(Amounts other) {
        return new Amounts(
                input.add(other.input),
                output.add(other.output),
                cacheRead.add(other.cacheRead),
                cacheWrite.add(other.cacheWrite),
                reasoning.add(other.reasoning));
    }
}
