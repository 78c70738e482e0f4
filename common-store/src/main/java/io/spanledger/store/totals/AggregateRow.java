package io.spanledger.store.totals;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.money.Money;
import io.spanledger.store.sql.Database;
import io.vertx.mutiny.sqlclient.Row;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The statistics of one bucket and one combination of the dimensions. */
public final class AggregateRow {
    private final AggregateQuery query;
    private final Row row;

    AggregateRow(AggregateQuery query, Row row) {
        this.query = query;
        this.row = row;
    }

    /** The start of its bucket. */
    public Instant time() {
        return Database.time(row, "bucket");
    }

    /** Null for the calls that do not name it. */
    public @Nullable String key(Dimension dimension) {
        return row.getString("d" + query.groups().indexOf(dimension));
    }

    /** Null for an average or an extreme of no calls, and for a statistic that is hidden from the caller. */
    public @Nullable BigDecimal value(Statistic statistic) {
        BigDecimal value = row.getBigDecimal("s" + query.statistics().indexOf(statistic));
        return value == null ? null : Money.plain(value);
    }

    /** Of a count or a sum that the caller may see. */
    public BigDecimal total(Statistic statistic) {
        return requireNonNull(value(statistic));
    }

    /** Of calls or tokens that the caller may see. */
    public long count(Statistic statistic) {
        return total(statistic).longValueExact();
    }
}
