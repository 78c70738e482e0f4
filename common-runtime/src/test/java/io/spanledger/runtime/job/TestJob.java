package io.spanledger.runtime.job;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** A job that records when it ran, and does what a test tells it to. */
final class TestJob implements Job {
    final List<Instant> runs = new CopyOnWriteArrayList<>();
    Work work = run -> {};
    boolean enabled = true;
    boolean requested;
    int concurrency = 1;
    Instant lastRun;

    private final String name;
    private final Schedule schedule;
    private final Scope scope;

    TestJob(String name, Schedule schedule, Scope scope) {
        this.name = name;
        this.schedule = schedule;
        this.scope = scope;
    }

    interface Work {
        void run(JobRun run) throws Exception;
    }

    static TestJob inCluster(Schedule schedule) {
        return new TestJob("test", schedule, Scope.CLUSTER);
    }

    static TestJob inEachProcess(Schedule schedule) {
        return new TestJob("test", schedule, Scope.PROCESS);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Schedule schedule() {
        return schedule;
    }

    @Override
    public Scope scope() {
        return scope;
    }

    @Override
    public boolean isEnabled() {
        return enabled;
    }

    @Override
    public int concurrency() {
        return concurrency;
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
