package io.spanledger.model.change;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * What one model's calls used and cost in a period.
 *
 * @param input the input tokens that are in neither of the two cache lines
 * @param fees all that is not the model's own tokens, such as web searches
 */
public record ModelSpend(long calls, Line input, Line cacheRead, Line cacheWrite, Line output, Line fees) {
    /** A quantity, and what it cost. */
    public record Line(BigDecimal quantity, BigDecimal cost) {
        public static final Line NONE = new Line(BigDecimal.ZERO, BigDecimal.ZERO);

        private static Line free(BigDecimal quantity) {
            return new Line(quantity, BigDecimal.ZERO);
        }

        /** A line that had no quantity has no rate of its own, and so the later line's rate holds. */
        BigDecimal costOf(BigDecimal otherQuantity, Line later) {
            Line rated = quantity.signum() != 0 ? this : later;
            return scaled(rated.cost, otherQuantity, rated.quantity);
        }
    }

    public BigDecimal cost() {
        return input.cost
                .add(cacheRead.cost)
                .add(cacheWrite.cost)
                .add(output.cost)
                .add(fees.cost);
    }

    /** Other calls that cost nothing, with the same share of cached input and the same fees for each call. */
    public ModelSpend withoutCost(long otherCalls, BigDecimal inputTokens, BigDecimal outputTokens) {
        BigDecimal read = scaled(cacheRead.quantity, inputTokens, allInput());
        BigDecimal written = scaled(cacheWrite.quantity, inputTokens, allInput());
        return new ModelSpend(
                otherCalls,
                Line.free(inputTokens.subtract(read).subtract(written)),
                Line.free(read),
                Line.free(written),
                Line.free(outputTokens),
                Line.free(scaled(fees.quantity, BigDecimal.valueOf(otherCalls), BigDecimal.valueOf(calls))));
    }

    /** What as many calls as the later period has would cost, if each were like these. */
    BigDecimal withCallsOf(ModelSpend later) {
        return forCallsOf(later, cost());
    }

    /** What the later period's tokens would cost, with this period's caching and rates. */
    BigDecimal withTokensOf(ModelSpend later) {
        return atOwnRates(
                later,
                expectedCached(cacheRead, later.cacheRead, later),
                expectedCached(cacheWrite, later.cacheWrite, later));
    }

    /** What the later period's tokens and caching would cost at this period's rates. */
    BigDecimal withCachingOf(ModelSpend later) {
        return atOwnRates(later, later.cacheRead.quantity, later.cacheWrite.quantity);
    }

    /**
     * When prompts grow, the cached part may stay as long as it was, or grow with them. Both are unchanged caching, as is
     * anything between.
     */
    private BigDecimal expectedCached(Line before, Line now, ModelSpend later) {
        if (allInput().signum() == 0 || later.allInput().signum() == 0) {
            return now.quantity;
        }
        BigDecimal sameLength = forCallsOf(later, before.quantity);
        BigDecimal sameShare = scaled(before.quantity, later.allInput(), allInput());
        return now.quantity.max(sameLength.min(sameShare)).min(sameLength.max(sameShare));
    }

    private BigDecimal atOwnRates(ModelSpend later, BigDecimal read, BigDecimal written) {
        return input.costOf(later.allInput().subtract(read).subtract(written), later.input)
                .add(cacheRead.costOf(read, later.cacheRead))
                .add(cacheWrite.costOf(written, later.cacheWrite))
                .add(output.costOf(later.output.quantity, later.output))
                .add(fees.costOf(later.fees.quantity, later.fees));
    }

    private BigDecimal allInput() {
        return input.quantity.add(cacheRead.quantity).add(cacheWrite.quantity);
    }

    private BigDecimal forCallsOf(ModelSpend later, BigDecimal amount) {
        return scaled(amount, BigDecimal.valueOf(later.calls), BigDecimal.valueOf(calls));
    }

    static BigDecimal scaled(BigDecimal amount, BigDecimal to, BigDecimal from) {
        return from.signum() == 0 ? BigDecimal.ZERO : amount.multiply(to).divide(from, MathContext.DECIMAL128);
    }
}
