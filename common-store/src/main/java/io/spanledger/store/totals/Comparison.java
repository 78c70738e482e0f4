package io.spanledger.store.totals;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.annotation.JsonValue;
import io.spanledger.store.sql.Sql;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** How a value is compared with a limit. */
public enum Comparison {
    GT(">"),
    GTE(">="),
    LT("<"),
    LTE("<="),
    EQ("="),
    NE("!=");

    private static final Map<Comparison, Sql> OPERATORS =
            Arrays.stream(values()).collect(toMap(comparison -> comparison, comparison -> Sql.of(comparison.symbol)));

    private final String symbol;

    Comparison(String symbol) {
        this.symbol = symbol;
    }

    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String symbol() {
        return symbol;
    }

    Sql operator() {
        return requireNonNull(OPERATORS.get(this));
    }

    public boolean holds(BigDecimal value, BigDecimal limit) {
        int sign = value.compareTo(limit);
        return switch (this) {
            case GT -> sign > 0;
            case GTE -> sign >= 0;
            case LT -> sign < 0;
            case LTE -> sign <= 0;
            case EQ -> sign == 0;
            case NE -> sign != 0;
        };
    }
}
