package io.spanledger.store.totals;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.annotation.JsonValue;
import io.spanledger.store.sql.Sql;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** How the values of many calls become one. */
public enum Aggregation {
    SUM,
    AVG,
    COUNT,
    MIN,
    MAX,
    P50,
    P75,
    P90,
    P95,
    P99;

    private static final Map<Aggregation, Sql> TEMPLATES =
            Arrays.stream(values()).collect(toMap(how -> how, Aggregation::parseTemplate));

    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isPercentile() {
        return compareTo(P50) >= 0;
    }

    /** Of a percentile. */
    public double fraction() {
        return Integer.parseInt(name().substring(1)) / 100.0;
    }

    /** The aggregate function, of {@code :value}. */
    public Sql template() {
        return requireNonNull(TEMPLATES.get(this));
    }

    Sql fractionLiteral() {
        return Sql.of(Double.toString(fraction()));
    }

    private Sql parseTemplate() {
        return isPercentile()
                ? Sql.of("percentile_cont(:fraction) WITHIN GROUP (ORDER BY :value)")
                        .with("fraction", fractionLiteral())
                : Sql.of(":function(:value)").with("function", Sql.identifier(key()));
    }
}
