package io.spanledger.model.pricing;

import io.spanledger.model.money.Money;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.Usage;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line of a call's bill. The quantity of a token type leaves out the tokens that have a line of their own.
 *
 * @param unit the name of a {@link Unit}
 * @param model null for the model of the call
 * @param rate dollars for one of the unit
 */
public record LineItem(String unit, @Nullable String model, BigDecimal quantity, BigDecimal rate, BigDecimal amount) {
    private static final int RATE_SCALE = Money.SCALE + 6;

    public static LineItem of(String unit, @Nullable String model, BigDecimal quantity, BigDecimal rate) {
        return new LineItem(unit, model, quantity, Money.plain(rate), Money.round(rate.multiply(quantity)));
    }

    public static LineItem ofTokens(TokenType tokenType, long tokens, BigDecimal perMillion) {
        return of(tokenType.key(), null, BigDecimal.valueOf(tokens), perMillion.movePointLeft(6));
    }

    /** The lines of a cost that came as a sum. Their rates are averages. */
    public static List<LineItem> ofSent(Amounts amounts, Usage usage) {
        long input = usage.get(TokenType.INPUT);
        long output = usage.get(TokenType.OUTPUT);
        if ((input == 0 && amounts.input().signum() > 0)
                || (output == 0 && amounts.output().signum() > 0)) {
            return List.of(averaged(Unit.REQUEST, 1, amounts.total()));
        }
        List<LineItem> items = new ArrayList<>();
        if (input > 0) {
            items.add(averaged(TokenType.INPUT.key(), input, amounts.input()));
        }
        if (output > 0) {
            items.add(averaged(TokenType.OUTPUT.key(), output, amounts.output()));
        }
        return items;
    }

    /** Joins the lines that differ only in their quantity. */
    static List<LineItem> joined(List<LineItem> items) {
        Map<LineItem, BigDecimal> quantities = new LinkedHashMap<>();
        items.forEach(item -> quantities.merge(
                of(item.unit, item.model, BigDecimal.ZERO, item.rate), item.quantity, BigDecimal::add));
        return quantities.entrySet().stream()
                .map(line -> of(line.getKey().unit, line.getKey().model, line.getValue(), line.getKey().rate))
                .toList();
    }

    LineItem forModel(String other) {
        return new LineItem(unit, other, quantity, rate, amount);
    }

    private static LineItem averaged(String unit, long quantity, BigDecimal amount) {
        BigDecimal count = BigDecimal.valueOf(quantity);
        return new LineItem(
                unit, null, count, Money.plain(amount.divide(count, RATE_SCALE, RoundingMode.HALF_EVEN)), amount);
    }
}
