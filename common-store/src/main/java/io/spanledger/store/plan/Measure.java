package io.spanledger.store.plan;

import io.spanledger.store.catalog.Field;
import io.spanledger.store.totals.Aggregation;
import java.util.Locale;

/** An aggregate of a field over a group of rows. Nulls are left out. */
public record Measure(Field field, Aggregation aggregate) {
    String sql(String value) {
        return switch (aggregate) {
            case COUNT -> "count(" + value + ")::numeric";
            case SUM -> "coalesce(sum(" + value + "), 0)::numeric";
            case MIN, MAX, AVG ->
                "round(" + aggregate.name().toLowerCase(Locale.ROOT) + "(" + value + ")::numeric, 12)";
            case P50, P75, P90, P95, P99 ->
                "round(percentile_cont(0." + aggregate.name().substring(1) + ") WITHIN GROUP (ORDER BY " + value
                        + ")::numeric, 12)";
        };
    }
}
