package io.spanledger.runtime.job;

import io.spanledger.store.job.JobLocks;
import io.spanledger.store.job.JobStateStore;
import io.spanledger.store.job.JobStatus;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Decides when one job runs in this process, runs it, and keeps the outcome. Only one thread calls {@link #poll}. */
final class JobWorker {
    private static final Logger LOG = Logger.getLogger(JobWorker.class);
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);

    private final Job job;
    private final JobDefinition definition;
    private final Schedule schedule;
    private final JobLocks locks;
    private final JobStateStore states;
    private final Clock clock;
    private final BooleanSupplier stopping;
    private final Instant processStart;

    private boolean loaded;
    private Instant nextRun;
    private @Nullable Instant lastSuccess;
    private @Nullable Instant lastFailure;
    private @Nullable Failure runFailure;
    private Map<String, Failure> itemFailures = Map.of();

    /** Why the last run failed, in whole or in part. */
    private @Nullable String runError;

    /** Why it is not known whether the job should run, usually because the database is down. */
    private @Nullable String pollError;

    private final LongAdder items = new LongAdder();
    private volatile boolean active;
    private volatile JobStatus status;

    JobWorker(Job job, JobLocks locks, JobStateStore states, Clock clock, BooleanSupplier stopping) {
        this.job = job;
        this.locks = locks;
        this.states = states;
        this.clock = clock;
        this.stopping = stopping;
        definition = job.definition();
        schedule = definition.schedule();
        processStart = clock.instant();
        active = definition.scope() != JobDefinition.Scope.CLUSTER;
        nextRun = schedule.afterStartDelay(schedule.first(processStart), processStart);
        status = new JobStatus(definition.name(), nextRun, null, null, null);
    }

    JobDefinition definition() {
        return definition;
    }

    /** False while another process has the job, whose status is then the one that counts. */
    boolean isActive() {
        return active;
    }

    JobStatus status() {
        return status;
    }

    /** What the runs in this process have counted. */
    long items() {
        return items.sum();
    }

    /** Runs the job if it is due or was requested. Returns how long to wait before the next call. */
    Duration poll() {
        boolean requested = false;
        try {
            if (definition.scope() == JobDefinition.Scope.CLUSTER) {
                acquire();
            } else if (definition.scope() == JobDefinition.Scope.SHARED) {
                locks.join(definition.name());
            }
            requested = active && job.isRequested();
            pollError = null;
        } catch (SQLException | RuntimeException | Error e) {
            pollError = ErrorText.of(e);
            lastFailure = clock.instant();
        }
        boolean canRun = active && pollError == null;
        if (canRun && (requested || isDue())) {
            run(requested);
        }
        if (!stopping.getAsBoolean()) {
            publishStatus();
        }
        return canRun
                ? Collections.min(List.of(POLL_INTERVAL, Duration.between(clock.instant(), nextRun)))
                : POLL_INTERVAL;
    }

    private void acquire() throws SQLException {
        JobLocks.Result lock = locks.acquire(definition.name());
        loaded &= lock == JobLocks.Result.ALREADY_HELD;
        if (lock == JobLocks.Result.HELD_ELSEWHERE) {
            active = false;
            runError = null;
        } else if (!loaded) {
            loadState();
            loaded = true;
            publishStatus();
            active = true;
        }
    }

    /** Continues where the last process to have the job left off. A run that any record shows as missed is due. */
    private void loadState() throws SQLException {
        Instant now = clock.instant();
        Optional<JobStatus> stored = states.find(definition.name());
        Instant due = stored.map(JobStatus::nextRunAt).orElse(schedule.first(now));
        lastSuccess = stored.map(JobStatus::lastSuccessAt).orElse(null);
        lastFailure = Stream.of(
                        lastFailure, stored.map(JobStatus::lastFailureAt).orElse(null))
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(null);
        runError = stored.map(JobStatus::lastError).orElse(null);
        for (Optional<Instant> lastRun : List.of(Optional.ofNullable(lastSuccess), job.lastRunByOwnRecords())) {
            due = earlier(due, lastRun.map(schedule::nextAfter).orElse(due));
        }
        nextRun = schedule.afterStartDelay(due, processStart);
    }

    private boolean isDue() {
        Instant now = clock.instant();
        // Only a clock that was set back can put the next run this far ahead, and the job must not wait for it.
        if (nextRun.isAfter(schedule.nextAfter(now).plus(Duration.ofMinutes(1)))) {
            nextRun = schedule.nextAfter(now);
        }
        return !nextRun.isAfter(now);
    }

    private void run(boolean requested) {
        Map<String, Failure> earlierFailures = new HashMap<>(itemFailures);
        if (requested) {
            earlierFailures.replaceAll((item, failure) -> failure.withoutDelay());
        }
        JobRun run = new JobRun(clock, schedule, stopping, earlierFailures, items);
        try {
            job.run(run);
            recordEnd(run);
        } catch (Exception | Error e) {
            runFailure = Failure.of(e, runFailure, schedule, clock.instant());
            runError = runFailure.error();
            lastFailure = runFailure.at();
            nextRun = runFailure.retryAt();
        }
    }

    private void recordEnd(JobRun run) {
        Instant now = clock.instant();
        if (run.pausedBeforeAnyWork()) {
            nextRun = schedule.nextAfter(now);
            return;
        }
        runFailure = null;
        runError = null;
        itemFailures = run.failures();
        nextRun = run.isUnfinished() ? now : schedule.nextAfter(now);
        if (itemFailures.isEmpty()) {
            lastSuccess = now;
        }
        itemFailures.forEach((item, failure) -> {
            String error = item + ": " + failure.error();
            if (runError == null) {
                runError = itemFailures.size() == 1 ? error : error + " (and " + (itemFailures.size() - 1) + " more)";
            } else if (failure.count() == 1 && !failure.at().isBefore(run.startedAt())) {
                // The status has room for one item, so the log names each of the others once.
                logFailure(error);
            }
            nextRun = earlier(nextRun, failure.retryAt());
            if (lastFailure == null || failure.at().isAfter(lastFailure)) {
                lastFailure = failure.at();
            }
        });
    }

    /** The log says when the job starts to fail or fails differently, and when it recovers. */
    private void publishStatus() {
        String error = pollError != null ? pollError : runError;
        if (error != null && !error.equals(status.lastError())) {
            logFailure(error);
        } else if (error == null && status.failed()) {
            LOG.infof("The job %s works again", definition.name());
        }
        status = new JobStatus(definition.name(), nextRun, lastSuccess, lastFailure, error);
    }

    private void logFailure(String error) {
        if (!stopping.getAsBoolean()) {
            LOG.warnf("The job %s failed, and will be retried: %s", definition.name(), error);
        }
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
