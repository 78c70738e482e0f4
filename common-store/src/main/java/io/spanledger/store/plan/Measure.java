package io.spanledger.store.plan;

import io.spanledger.store.catalog.Field;
import io.spanledger.store.filter.FromClause;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.Aggregation;

/** An aggregate of a field over a group of rows. Nulls are left out. */
public record Measure(Field field, Aggregation aggregate) {
    private static final Sql COUNT = Sql.of(":aggregate::numeric");
    private static final Sql SUM = Sql.of("coalesce(:aggregate, 0)::numeric");
    private static final Sql ROUNDED = Sql.of("round(:aggregate::numeric, 12)");
    private static final Sql HIDDEN = Sql.of("NULL::numeric");

    Sql sql(FromClause from) {
        if (from.hides(field)) {
            return HIDDEN;
        }
        Sql template = switch (aggregate) {
            case COUNT -> COUNT;
            case SUM -> SUM;
            default -> ROUNDED;
        };
        return template.with("aggregate", aggregate.template().with("value", from.use(field)));
    }
}
