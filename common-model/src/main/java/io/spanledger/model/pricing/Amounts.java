package io.spanledger.model.pricing;

import io.spanledger.model.money.Money;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.util.List;

/** Money by what it paid for. As with tokens, input includes the cache and output includes reasoning. */
public record Amounts(
        BigDecimal input, BigDecimal output, BigDecimal cacheRead, BigDecimal cacheWrite, BigDecimal reasoning) {

    public static final Amounts ZERO = of(Money.ZERO, Money.ZERO);

    public static Amounts of(BigDecimal input, BigDecimal output) {
        return new Amounts(input, output, Money.ZERO, Money.ZERO, Money.ZERO);
    }

    public static Amounts of(List<Charge> charges) {
        return new Amounts(
                sum(charges, TokenType.INPUT),
                sum(charges, TokenType.OUTPUT),
                sum(charges, TokenType.CACHE_READ),
                sum(charges, TokenType.CACHE_WRITE),
                sum(charges, TokenType.REASONING));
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

    private static BigDecimal sum(List<Charge> charges, TokenType tokenType) {
        BigDecimal sum = Money.ZERO;
        for (Charge charge : charges) {
            if (charge.tokenType().isWithin(tokenType)) {
                sum = sum.add(charge.amount());
            }
        }
        return sum;
    }
}
