package io.spanledger.store.feed;

import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;

/** The schema's first migration explains how versions and the watermark work together. */
public final class ChangeFeed {
    private static final Sql BEGIN = Sql.of("SELECT begin_change()");
    private static final Sql WATERMARK = Sql.of("SELECT change_watermark()");

    private ChangeFeed() {}

    /** The version for what this transaction changes. The watermark stays below it until the transaction ends. */
    public static long begin(Connection transaction) throws SQLException {
        return Jdbc.first(transaction, BEGIN, row -> row.getLong(1)).orElseThrow();
    }

    /** Every change with a lower version is visible to any query that starts after this has answered. */
    public static long watermark(Database primary) {
        return primary.rows(WATERMARK).get(0).getLong(0);
    }
}
