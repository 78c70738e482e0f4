package io.spanledger.runtime.job;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** A job that records when it ran, and does what a test tells it to. */
final class TestJob implements Job {
    final List<Instant> runs = new CopyOnWriteArrayList<>();
    Work work = run -> {};
    boolean requested;
    Instant lastRun;

    private final JobDefinition definition;

    TestJob(JobDefinition definition) {
        this.definition = definition;
    }

    interface Work {
        void run(JobRun run) throws Exception;
    }

    static TestJob inCluster(Schedule schedule) {
        return new TestJob(JobDefinition.onceInCluster("test", schedule));
    }

    static TestJob inEachProcess(Schedule schedule) {
        return new TestJob(JobDefinition.inEachProcess("test", schedule));
    }

    @Override
    public JobDefinition definition() {
        return definition;
    }

    @Override
    public boolean isRequested() {
        return requested;
    }

    @Override
    public Optional<Instant> lastRunByOwnRecords() {
        return Optional.ofNullable(lastRun);
    }

    @Override
    public void run(JobRun run) throws Exception {
        runs.add(run.startedAt());
        work.run(run);
    }
}
