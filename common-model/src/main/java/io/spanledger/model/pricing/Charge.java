package io.spanledger.model.pricing;

import io.spanledger.model.money.Money;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;

/** One line of a call's bill: the tokens of a token type that are in none of its parts, at their price. */
public record Charge(TokenType tokenType, long tokens, BigDecimal perMillion) {
    public BigDecimal amount() {
        return Money.round(perMillion.multiply(BigDecimal.valueOf(tokens)).movePointLeft(6));
    }
}
