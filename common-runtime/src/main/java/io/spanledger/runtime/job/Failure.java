package io.spanledger.runtime.job;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The latest failure of a job, or of one of its items.
 *
 * @param count how many attempts in a row have failed
 */
record Failure(String error, int count, Instant at, Instant retryAt) {
    static Failure of(Throwable thrown, @Nullable Failure earlier, Schedule schedule, Instant now) {
        int count = earlier == null ? 1 : earlier.count() + 1;
        return new Failure(ErrorText.of(thrown), count, now, now.plus(schedule.retryDelay(count)));
    }

    /** The same failure, with its retry due at once. */
    Failure withoutDelay() {
        return new Failure(error, count, at, at);
    }
}
