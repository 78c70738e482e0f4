package io.spanledger.runtime.job;

import io.spanledger.store.job.JobStateStore;
import io.spanledger.store.job.JobStatus;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** Shares the status of this process's jobs with the other processes, through the database, and reads theirs. */
final class JobStatuses {
    /** Jobs that run every second would otherwise write every second, also when they have nothing to do. */
    private static final Duration SAVE_INTERVAL = Duration.ofSeconds(30);

    private static final Duration READ_INTERVAL = Duration.ofSeconds(5);

    /** Of a job's concurrent workers, the status is that of a failing one, or else of the one that ran last. */
    private static final BinaryOperator<JobStatus> FAILING_OR_LATEST =
            BinaryOperator.maxBy(Comparator.comparing(JobStatus::failed).thenComparing(JobStatus::nextRunAt));

    private final List<JobWorker> workers;
    private final JobStateStore states;
    private final Clock clock;

    private Map<String, JobStatus> saved = Map.of();
    private Instant savedAt = Instant.EPOCH;
    private Instant readAt = Instant.EPOCH;
    private volatile List<JobStatus> stored = List.of();

    JobStatuses(List<JobWorker> workers, JobStateStore states, Clock clock) {
        this.workers = workers;
        this.states = states;
        this.clock = clock;
    }

    List<JobStatus> list() {
        Map<String, JobStatus> byName = new TreeMap<>();
        workers.forEach(worker -> byName.put(worker.definition().name(), worker.status()));
        Map<String, JobStatus> own = ownStatuses();
        byName.putAll(own);
        for (JobStatus status : stored) {
            JobStatus here = own.get(status.name());
            boolean failsElsewhere = here != null && !here.failed() && status.failed() && isPerProcess(status.name());
            if (here == null || failsElsewhere) {
                byName.put(status.name(), status);
            }
        }
        return List.copyOf(byName.values());
    }

    /** Saves and reads what is due. Only one thread calls it. */
    void sync() {
        Instant now = clock.instant();
        Map<String, JobStatus> own = ownStatuses();
        boolean save = hasPassed(SAVE_INTERVAL, savedAt, now)
                || own.values().stream().anyMatch(status -> mustBeSavedAtOnce(status, now));
        if (save) {
            save();
        }
        if (save || hasPassed(READ_INTERVAL, readAt, now)) {
            stored = states.all();
            readAt = now;
        }
    }

    void save() {
        Instant now = clock.instant();
        Map<String, JobStatus> own = ownStatuses();
        List<JobStateStore.Update> updates = new ArrayList<>();
        own.forEach((name, status) -> {
            if (!status.equals(saved.get(name))) {
                updates.add(new JobStateStore.Update(status, isPerProcess(name)));
            }
        });
        if (!updates.isEmpty()) {
            states.save(updates, now);
        }
        saved = own;
        savedAt = now;
    }

    /** A new job, a first success, a change of error, and any run of a job that runs seldom. */
    private boolean mustBeSavedAtOnce(JobStatus status, Instant now) {
        JobStatus before = saved.get(status.name());
        return before == null
                || (before.lastSuccessAt() == null && status.lastSuccessAt() != null)
                || !Objects.equals(before.lastError(), status.lastError())
                || (!Objects.equals(before.lastSuccessAt(), status.lastSuccessAt())
                        && status.nextRunAt().isAfter(now.plus(SAVE_INTERVAL)));
    }

    private Map<String, JobStatus> ownStatuses() {
        Map<String, JobStatus> own = new HashMap<>();
        workers.stream()
                .filter(JobWorker::isActive)
                .forEach(worker -> own.merge(worker.definition().name(), worker.status(), FAILING_OR_LATEST));
        return own;
    }

    private boolean isPerProcess(String name) {
        return workers.stream()
                .map(JobWorker::definition)
                .anyMatch(job -> job.name().equals(name) && job.scope() != JobDefinition.Scope.CLUSTER);
    }

    /** A clock that was set back counts too. */
    private static boolean hasPassed(Duration interval, Instant since, Instant now) {
        return Duration.between(since, now).abs().compareTo(interval) >= 0;
    }
}
