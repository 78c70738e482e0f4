package io.spanledger.store.sql;

import java.sql.SQLException;
import java.util.Set;

/** Tells upkeep that a table is in use, and that it should try again later. */
public final class LockFailures {
    private static final Set<String> TIMEOUT_AND_DEADLOCK = Set.of("55P03", "40P01");

    private LockFailures() {}

    /** Throws any error but a lock timeout or a deadlock. */
    public static void rethrowOthers(SQLException error) throws SQLException {
        if (!TIMEOUT_AND_DEADLOCK.contains(String.valueOf(error.getSQLState()))) {
            throw error;
        }
    }
}
