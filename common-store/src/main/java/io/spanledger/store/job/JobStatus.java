package io.spanledger.store.job;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What an operator sees of a background job.
 *
 * @param nextRunAt in the past while the job runs, or if no process runs it
 * @param lastFailureAt kept after the job has recovered
 * @param lastError null unless the job is failing; it never holds users' text
 */
public record JobStatus(
        String name,
        Instant nextRunAt,
        @Nullable Instant lastSuccessAt,
        @Nullable Instant lastFailureAt,
        @Nullable String lastError) {

    /** Whether the last attempt failed, in whole or in part. */
    public boolean failed() {
        return lastError != null;
    }
}
