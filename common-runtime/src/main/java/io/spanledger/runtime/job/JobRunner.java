package io.spanledger.runtime.job;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.spanledger.store.job.JobLocks;
import io.spanledger.store.job.JobStateStore;
import io.spanledger.store.job.JobStatus;
import io.spanledger.store.sql.Database;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/**
 * Runs every {@link Job} on a thread of its own, so that a slow job delays no other.
 *
 * <p>db-scheduler and Quartz do not fit. They write to the database for every run, and most jobs here run every second
 * with nothing to do. They notice a dead process by missed heartbeats, where an advisory lock is free at once. And their
 * clustered schedulers run nothing while the database is down, which is when the jobs of a receiver matter most.
 */
@Singleton
public class JobRunner {
    private static final Logger LOG = Logger.getLogger(JobRunner.class);
    private static final Duration SYNC_INTERVAL = Duration.ofSeconds(1);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(5);

    private final List<JobWorker> workers = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();
    private final CountDownLatch stopSignal = new CountDownLatch(1);
    private final JobLocks locks;
    private final JobStatuses statuses;
    private final JobGauges gauges;
    private boolean syncFailing;

    @Inject
    JobRunner(@All List<Job> jobs, DataSource source, Database database, MeterRegistry registry) {
        this(jobs, source, database, registry, Clock.tickMillis(ZoneOffset.UTC));
    }

    JobRunner(List<Job> jobs, DataSource source, Database database, MeterRegistry registry, Clock clock) {
        locks = new JobLocks(source);
        JobStateStore states = new JobStateStore(database);
        Set<String> names = new HashSet<>();
        for (Job job : jobs) {
            JobDefinition definition = job.definition();
            if (!names.add(definition.name())) {
                throw new IllegalArgumentException("Two jobs have the name " + definition.name());
            }
            for (int i = 0; definition.enabled() && i < definition.concurrency(); i++) {
                workers.add(new JobWorker(job, locks, states, clock, this::isStopping));
            }
        }
        statuses = new JobStatuses(workers, states, clock);
        gauges = new JobGauges(registry, statuses::list);
        workers.stream()
                .filter(worker -> worker.definition().scope() == JobDefinition.Scope.SHARED)
                .forEach(gauges::registerShare);
    }

    /**
     * The jobs of all processes, by name. It reads only memory, so it neither blocks nor fails. The times of another
     * process's jobs are up to about 40 seconds old.
     */
    public List<JobStatus> statuses() {
        return statuses.list();
    }

    /** Starts after the other observers, which create the topics that some jobs need. */
    void start(@Observes @Priority(Interceptor.Priority.PLATFORM_AFTER) StartupEvent event) {
        gauges.registerNewJobs();
        for (JobWorker worker : workers) {
            threads.add(startThread("job-" + worker.definition().name(), () -> loop(worker::poll)));
        }
        threads.add(startThread("job-status", () -> loop(this::sync)));
    }

    /** Starts no further runs. A run that the shutdown cuts short is not a failure, and the next start repeats it. */
    void beginStop(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) ShutdownDelayInitiatedEvent event) {
        stopSignal.countDown();
    }

    /** Stops before the other observers, which close what the jobs use. */
    void stop(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) ShutdownEvent event)
            throws InterruptedException {
        stopSignal.countDown();
        long deadline = System.nanoTime() + STOP_TIMEOUT.toNanos();
        for (Thread thread : threads) {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
        }
        threads.forEach(Thread::interrupt);
        // On a thread of its own, so that a database that does not answer cannot hold up the shutdown.
        startThread("job-handover", this::saveStatusesAndUnlock).join(2_000);
    }

    /** Does in the calling thread what each of the threads does next. */
    void pollOnce() {
        workers.forEach(JobWorker::poll);
        sync();
    }

    private Duration sync() {
        try {
            locks.keepAlive();
            statuses.sync();
            syncFailing = false;
        } catch (SQLException | RuntimeException | Error e) {
            if (!syncFailing && !isStopping()) {
                LOG.warnf("The status of the jobs cannot be shared with other processes: %s", ErrorText.of(e));
            }
            syncFailing = true;
        }
        gauges.registerNewJobs();
        return SYNC_INTERVAL;
    }

    private void saveStatusesAndUnlock() {
        try (locks) {
            statuses.save();
        } catch (RuntimeException e) {
            LOG.debugf("The last status of the jobs was not saved: %s", ErrorText.of(e));
        }
    }

    private boolean isStopping() {
        return stopSignal.getCount() == 0;
    }

    private void loop(Supplier<Duration> step) {
        try {
            Duration pause = Duration.ZERO;
            while (!stopSignal.await(pause.toNanos(), TimeUnit.NANOSECONDS)) {
                pause = step.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static Thread startThread(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
