package io.spanledger.store.job;

import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import javax.sql.DataSource;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The locks of the jobs that this process runs for the whole cluster, or shares with others. They are advisory locks on one connection, so they
 * cost no write, and the database frees them as soon as the process dies.
 */
public final class JobLocks implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(JobLocks.class);
    private static final int PING_TIMEOUT_SECONDS = 10;

    /** A process that hangs, or whose machine is gone, does not close its connection. */
    private static final Sql EXPIRE_WHEN_SILENT = Sql.of("SET idle_session_timeout = '60s'");

    private static final Sql TRY_LOCK =
            Sql.of("SELECT WHERE pg_try_advisory_lock('job_states'::regclass::oid::integer, hashtext(:job))");
    private static final Sql MEMBER_KEY =
            Sql.of("'job_states'::regclass::oid::integer, hashtext('member of ' || :job)");
    private static final Sql JOIN =
            Sql.of("SELECT pg_advisory_lock_shared(:key)").with("key", MEMBER_KEY);
    private static final Sql MEMBER_COUNT = Sql.of("""
        SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND objsubid = 2 AND (classid::integer, objid::integer) = (:key)
            AND database = (SELECT oid FROM pg_database WHERE datname = current_database())""").with("key", MEMBER_KEY);
    private static final Sql UNLOCK_ALL = Sql.of("RESET idle_session_timeout; SELECT pg_advisory_unlock_all()");

    private final DataSource database;
    private final Set<String> held = new HashSet<>();
    private @Nullable Connection connection;

    public JobLocks(DataSource database) {
        this.database = database;
    }

    /** Who has a job's lock. */
    public enum Result {
        ALREADY_HELD,
        ACQUIRED,
        HELD_ELSEWHERE
    }

    /** Takes the lock if it is free, and keeps it until this is closed or the connection is lost. */
    public synchronized Result acquire(String job) throws SQLException {
        keepAlive();
        if (held.contains(job)) {
            return Result.ALREADY_HELD;
        }
        if (Jdbc.first(connection(), TRY_LOCK.with("job", job), row -> true).isEmpty()) {
            return Result.HELD_ELSEWHERE;
        }
        held.add(job);
        return Result.ACQUIRED;
    }

    /** Counts this process among those that share the job, until this is closed or the connection is lost. */
    public synchronized void join(String job) throws SQLException {
        if (!held.contains(job)) {
            Jdbc.execute(connection(), JOIN.with("job", job));
            held.add(job);
        }
    }

    /** A query of how many processes have joined the job. */
    public static Sql memberCount(String job) {
        return MEMBER_COUNT.with("job", job);
    }

    /** Must be called more often than once a minute, or the database frees the locks. */
    public synchronized void keepAlive() throws SQLException {
        if (connection != null && !connection.isValid(PING_TIMEOUT_SECONDS)) {
            close();
        }
    }

    @Override
    public synchronized void close() {
        held.clear();
        try (Connection closing = connection) {
            if (closing != null) {
                // The pool keeps the session, and would keep its locks with it.
                Jdbc.execute(closing, UNLOCK_ALL);
            }
        } catch (SQLException e) {
            LOG.debug("The connection of the job locks is broken, which has freed them", e);
        }
        connection = null;
    }

    private Connection connection() throws SQLException {
        if (connection == null) {
            connection = database.getConnection();
            Jdbc.execute(connection, EXPIRE_WHEN_SILENT);
        }
        return connection;
    }
}
