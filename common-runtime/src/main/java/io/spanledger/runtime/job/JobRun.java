package io.spanledger.runtime.job;

import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;

/** One run of a job. It lets the job work in steps, and keeps one item's failure from stopping the others. */
public final class JobRun {
    /** A job that always finds more work still reports its success this often. */
    private static final Duration TIME_SLICE = Duration.ofSeconds(30);

    private final Clock clock;
    private final Schedule schedule;
    private final BooleanSupplier stopping;
    private final Instant startedAt;
    private final Map<String, Failure> earlierFailures;
    private final Map<String, Failure> failures = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Set<String> succeeded = ConcurrentHashMap.newKeySet();
    private final LongAdder items;
    private volatile boolean unfinished;
    private boolean paused;
    private volatile boolean worked;

    JobRun(
            Clock clock,
            Schedule schedule,
            BooleanSupplier stopping,
            Map<String, Failure> earlierFailures,
            LongAdder items) {
        this.items = items;
        this.clock = clock;
        this.schedule = schedule;
        this.stopping = stopping;
        this.earlierFailures = earlierFailures;
        startedAt = clock.instant();
    }

    /** Work on one item, such as a project or a rule. */
    public interface Work {
        void run() throws Exception;
    }

    /** Does some work, and returns whether there may be more. */
    public interface Step {
        boolean run() throws SQLException;
    }

    /** Runs a job in the calling thread, without its lock or retries. Returns the error of each item that failed. */
    public static Map<String, String> once(Job job, Clock clock) throws Exception {
        return once(job, clock, () -> false);
    }

    /** The same in a process that may begin to shut down. */
    public static Map<String, String> once(Job job, Clock clock, BooleanSupplier stopping) throws Exception {
        JobRun run = new JobRun(clock, job.definition().schedule(), stopping, Map.of(), new LongAdder());
        job.run(run);
        Map<String, String> errors = new LinkedHashMap<>();
        run.failures.forEach((item, failure) -> errors.put(item, failure.error()));
        return errors;
    }

    public Instant startedAt() {
        return startedAt;
    }

    /** True once the process is shutting down. Long work should then return. */
    public boolean isStopping() {
        return stopping.getAsBoolean();
    }

    /**
     * Does the work on one item. If it fails, the run goes on, the job is shown as failed, and later runs skip the item
     * until its own retry is due. Several threads may call this at once.
     *
     * @param item a name for the log and the status, such as {@code rule 1f0c}, without users' text
     * @return whether the work was done
     */
    public boolean attempt(String item, Work work) {
        if (isStopping()) {
            unfinished = true;
            return false;
        }
        Failure earlier = earlierFailures.get(item);
        if (earlier != null && earlier.retryAt().isAfter(clock.instant())) {
            failures.put(item, earlier);
            return false;
        }
        worked = true;
        try {
            work.run();
            succeeded.add(item);
            return true;
        } catch (Exception | Error e) {
            failures.put(item, Failure.of(e, earlier, schedule, clock.instant()));
            return false;
        }
    }

    /** Repeats a step until it finds no more work. After 30 seconds it leaves the rest to the next run, which starts at once. */
    public void repeat(Step step) throws SQLException {
        while (step.run()) {
            worked = true;
            if (isStopping() || !clock.instant().isBefore(startedAt.plus(TIME_SLICE))) {
                unfinished = true;
                return;
            }
        }
    }

    /** Adds to the items that this process has handled, which Prometheus gets for a shared job. */
    public void count(long handled) {
        items.add(handled);
    }

    /** Says that the job leaves the rest of its work to a later run. The items that it did not reach stay failed. */
    public void pause() {
        paused = true;
        earlierFailures.forEach((item, failure) -> {
            if (!succeeded.contains(item)) {
                failures.putIfAbsent(item, failure);
            }
        });
    }

    /** Such a run is neither a success nor a failure. */
    boolean pausedBeforeAnyWork() {
        return paused && !worked;
    }

    boolean isUnfinished() {
        return unfinished;
    }

    Map<String, Failure> failures() {
        return Collections.unmodifiableMap(failures);
    }
}
