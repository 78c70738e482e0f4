package io.spanledger.store.write;

import io.spanledger.model.otlp.Times;
import io.spanledger.store.feed.ChangeFeed;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Transactions;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a project from being deleted until the transaction ends.
 *
 * @param key the project's number in the tables, or null if no project has the id now
 * @param lastDeletion when a project of this id was last deleted, in nanoseconds, or 0
 */
record ProjectLock(@Nullable Integer key, long lastDeletion) {

    /** What one transaction does with a project. */
    interface Work<T> {
        T in(ProjectTransaction change) throws SQLException;
    }

    /** Waits for the project's writers, and holds them off meanwhile. Empty without the project. */
    static <T> Optional<T> alone(DataSource database, String projectId, Work<T> work) throws SQLException {
        return Transactions.run(database, connection -> {
            Integer key = acquireAlone(connection, projectId).key();
            return key == null
                    ? Optional.empty()
                    : Optional.of(
                            work.in(new ProjectTransaction(connection, key, projectId, ChangeFeed.begin(connection))));
        });
    }

    private static ProjectLock acquireAlone(Connection connection, String projectId) throws SQLException {
        try (PreparedStatement lock = connection.prepareStatement(
                "SELECT pg_advisory_xact_lock('projects'::regclass::oid::integer, hashtext(?))")) {
            lock.setString(1, projectId);
            lock.execute();
        }
        return acquire(connection, projectId);
    }

    static ProjectLock acquire(Connection connection, String projectId) throws SQLException {
        Integer key;
        try (PreparedStatement live = connection.prepareStatement("SELECT hold_project(?)")) {
            live.setString(1, projectId);
            try (ResultSet row = live.executeQuery()) {
                row.next();
                key = row.getObject(1, Integer.class);
            }
        }
        try (PreparedStatement deleted = connection.prepareStatement(
                "SELECT coalesce(max(deleted_at), 'epoch') AS deleted_at FROM projects WHERE id = ?")) {
            deleted.setString(1, projectId);
            try (ResultSet row = deleted.executeQuery()) {
                row.next();
                return new ProjectLock(key, Times.nanos(Jdbc.time(row, "deleted_at")));
            }
        }
    }
}
