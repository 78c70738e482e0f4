package io.spanledger.model.money;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Amounts are US dollars, as decimals with 12 places. */
public final class Money {
    public static final int SCALE = 12;
    public static final BigDecimal ZERO = round(BigDecimal.ZERO);

    private Money() {}

    public static BigDecimal round(BigDecimal amount) {
        // Rescaling 1e-999999999 would first work out a power of ten with as many digits.
        boolean negligible = (long) amount.scale() - amount.precision() > SCALE;
        return (negligible ? BigDecimal.ZERO : amount).setScale(SCALE, RoundingMode.HALF_EVEN);
    }

    /** Without trailing zeros, and without an exponent. */
    public static BigDecimal plain(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }
}
