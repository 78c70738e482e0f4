package io.spanledger.runtime.job;

import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;

/**
 * Background work. {@link JobRunner} finds every bean that implements this, and gives it a thread, a lock, retries, and
 * an entry in the status and the metrics. A run may be cut short and repeated, so the work must be idempotent.
 */
public interface Job {
    JobDefinition definition();

    /** Does the work. Whatever it throws is logged and recorded, and the run is retried. */
    void run(JobRun run) throws Exception;

    /** Whether someone has asked for a run ahead of the schedule. It is called every second. */
    default boolean isRequested() throws SQLException {
        return false;
    }

    /** For a cluster job that keeps records of its runs. A scheduled time after this one counts as a missed run. */
    default Optional<Instant> lastRunByOwnRecords() throws SQLException {
        return Optional.empty();
    }
}
