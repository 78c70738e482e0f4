package io.spanledger.store.write;

import io.spanledger.model.otlp.Times;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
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

    private static final Sql LOCK_EXCLUSIVE =
            Sql.of("SELECT pg_advisory_xact_lock('projects'::regclass::oid::integer, hashtext(:id))");
    private static final Sql LOCK_SHARED = Sql.of("SELECT hold_project(:id)");
    private static final Sql LAST_DELETION =
            Sql.of("SELECT coalesce(max(deleted_at), 'epoch') AS deleted_at FROM projects WHERE id = :id");

    /** What one transaction does with a project. */
    interface Work<T> {
        T in(ProjectTransaction transaction) throws SQLException;
    }

    /** Waits for the project's writers, and blocks them until the work is committed. Empty without the project. */
    static <T> Optional<T> runExclusively(DataSource database, String projectId, Work<T> work) throws SQLException {
        return Transactions.run(database, connection -> {
            Jdbc.execute(connection, LOCK_EXCLUSIVE.with("id", projectId));
            return runShared(connection, projectId, work);
        });
    }

    /** Works beside the project's other writers. Empty without the project. */
    static <T> Optional<T> runShared(DataSource database, String projectId, Work<T> work) throws SQLException {
        return Transactions.run(database, connection -> runShared(connection, projectId, work));
    }

    private static <T> Optional<T> runShared(Connection connection, String projectId, Work<T> work)
            throws SQLException {
        Integer key = acquireShared(connection, projectId).key();
        return key == null
                ? Optional.empty()
                : Optional.of(work.in(ProjectTransaction.begin(connection, key, projectId)));
    }

    static ProjectLock acquireShared(Connection connection, String projectId) throws SQLException {
        Integer key = Jdbc.list(connection, LOCK_SHARED.with("id", projectId), row -> row.getObject(1, Integer.class))
                .get(0);
        Instant deletedAt = Jdbc.first(
                        connection, LAST_DELETION.with("id", projectId), row -> Jdbc.time(row, "deleted_at"))
                .orElseThrow();
        return new ProjectLock(key, Times.nanos(deletedAt));
    }
}
