package io.spanledger.store.sql;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** Lets one replica at a time do a job that takes several transactions. The lock goes with its connection. */
public final class AdvisoryLock {
    private AdvisoryLock() {}

    public static boolean run(DataSource database, String table, Transactions.Work<Boolean> work) throws SQLException {
        return run(database, table, 0, work);
    }

    /** False, without any work, while another replica is at that job of the table. The work gets a connection outside any transaction. */
    public static boolean run(DataSource database, String table, int job, Transactions.Work<Boolean> work)
            throws SQLException {
        String key = "('" + table + "'::regclass::oid::integer, '" + job + "'::integer)";
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            try (ResultSet locked = statement.executeQuery("SELECT WHERE pg_try_advisory_lock" + key)) {
                if (!locked.next()) {
                    return false;
                }
            }
            try {
                return work.in(connection);
            } finally {
                statement.execute("SELECT pg_advisory_unlock" + key);
            }
        }
    }
}
