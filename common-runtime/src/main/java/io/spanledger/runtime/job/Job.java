package io.spanledger.runtime.job;

import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;

/**
 * Background work. {@link JobRunner} finds every bean that implements this, and gives it a thread, a lock, retries, and
 * an entry in the status and the metrics. A run may be cut short and repeated, so the work must be idempotent.
 */
public interface Job {
    /** Where a job runs. */
    enum Scope {
        /** In one process at a time, and only while the database is up. */
        CLUSTER,
        /** In every process that has the job, also while the database is down. */
        PROCESS
    }

    /** The name in the status and the metrics, such as {@code text-index}. */
    String name();

    Schedule schedule();

    Scope scope();

    /** Does the work. Whatever it throws is logged and recorded, and the run is retried. */
    void run(JobRun run) throws Exception;

    /** False in a process whose settings turn the job's role off. */
    default boolean isEnabled() {
        return true;
    }

    /** How many runs a job of {@link Scope#PROCESS} may have at once in each process. */
    default int concurrency() {
        return 1;
    }

    /** Whether someone has asked for a run ahead of the schedule. It is called every second. */
    default boolean isRequested() throws SQLException {
        return false;
    }

    /** For a job of {@link Scope#CLUSTER} with records of its own: the time from which a scheduled run counts as missed. */
    default Optional<Instant> lastRunByOwnRecords() throws SQLException {
        return Optional.empty();
    }
}
