package io.spanledger.store.sql;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/** Runs the transactions of bulk work. */
public final class Transactions {
    /**
     * Every statement here looks rows up by key. Left to itself, the planner would scan a table that was small when it
     * was last analyzed, and during a bulk load that is every table. An offset is committed on the strength of this
     * commit, so it must be durable whatever the server's default. A change to compressed rows must not fail for its size.
     */
    private static final Sql SETTINGS = Sql.of("""
        SET LOCAL enable_seqscan = off; SET LOCAL jit = off;
        SET LOCAL plan_cache_mode = force_custom_plan; SET LOCAL client_min_messages = warning;
        SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off';
        SELECT set_config(name, '0', true) FROM concat('timescaledb.max_tuples_decompressed_per_dml_transaction') name
        WHERE current_setting(name, true) IS NOT NULL""");

    private Transactions() {}

    /** What one transaction does. */
    public interface Work<T> {
        T in(Connection connection) throws SQLException;
    }

    public static <T> T run(DataSource database, Work<T> work) throws SQLException {
        try (Connection connection = database.getConnection()) {
            connection.setAutoCommit(false);
            boolean committed = false;
            try {
                Jdbc.execute(connection, SETTINGS);
                T result = work.in(connection);
                connection.commit();
                committed = true;
                return result;
            } finally {
                if (!committed && !connection.isClosed()) {
                    connection.rollback();
                }
            }
        }
    }
}
