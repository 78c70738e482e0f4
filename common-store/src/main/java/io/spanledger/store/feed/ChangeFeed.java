package io.spanledger.store.feed;

import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** The schema's first migration explains how versions and the watermark work together. */
public final class ChangeFeed {
    private ChangeFeed() {}

    /** The version for what this transaction changes. The watermark stays below it until the transaction ends. */
    public static long begin(Connection transaction) throws SQLException {
        try (Statement statement = transaction.createStatement();
                ResultSet row = statement.executeQuery("SELECT begin_change()")) {
            row.next();
            return row.getLong(1);
        }
    }

    /** Every change with a lower version is visible to any query that starts after this has answered. */
    public static long watermark(Database primary) {
        return primary.rows(Sql.positioned("SELECT change_watermark()")).get(0).getLong(0);
    }
}
