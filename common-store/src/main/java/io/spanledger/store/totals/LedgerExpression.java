package io.spanledger.store.totals;

import io.spanledger.store.sql.Sql;
import java.util.List;
import java.util.stream.Stream;

/** SQL over the alias {@code c}, which is the ledger or one of its rollups, and the columns that it reads. */
record LedgerExpression(Sql sql, List<String> columns) {
    static LedgerExpression column(String name) {
        return new LedgerExpression(Sql.of("c.:name").with("name", Sql.identifier(name)), List.of(name));
    }

    /** Each of the columns takes the place of its name in the template. */
    static LedgerExpression of(String template, String... columns) {
        LedgerExpression expression = new LedgerExpression(Sql.of(template), List.of());
        for (String name : columns) {
            expression = expression.with(name, column(name));
        }
        return expression;
    }

    LedgerExpression with(String name, LedgerExpression part) {
        return new LedgerExpression(
                sql.with(name, part.sql),
                Stream.concat(columns.stream(), part.columns.stream())
                        .distinct()
                        .toList());
    }

    /** Puts it in the place {@code :value} of the template. */
    LedgerExpression within(Sql template) {
        return new LedgerExpression(template.with("value", sql), columns);
    }

    LedgerExpression aggregated(Aggregation how) {
        return within(how.template());
    }

    /** 0 for no rows. */
    LedgerExpression summed() {
        return within(Sql.of("coalesce(sum(:value), 0)"));
    }
}
