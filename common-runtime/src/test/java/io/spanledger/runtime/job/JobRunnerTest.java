package io.spanledger.runtime.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.spanledger.store.job.JobStatus;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;

/** Each runner stands for one process. */
class JobRunnerTest {
    private static final Instant NOON = Instant.parse("2026-05-01T12:00:00Z");
    private static final Instant NEXT_NIGHT = Instant.parse("2026-05-02T03:00:00Z");
    private static final Schedule EVERY_SECOND = Schedule.every(Duration.ofSeconds(1));
    private static final Schedule NIGHTLY = Schedule.dailyAt(LocalTime.of(3, 0));

    private final TestDatabase db = TestDatabase.shared();
    private final ManualClock clock = new ManualClock(NOON);
    private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    private final List<JobRunner> runners = new ArrayList<>();

    @BeforeEach
    void forgetEarlierJobs() throws SQLException {
        db.execute(Sql.of("DELETE FROM job_states"));
    }

    @AfterEach
    void stopRunners() throws InterruptedException {
        for (JobRunner runner : runners) {
            runner.stop(null);
        }
    }

    @Test
    void aClusterJobRunsInOneProcessUntilThatStops() throws Exception {
        TestJob first = TestJob.inCluster(EVERY_SECOND);
        TestJob second = TestJob.inCluster(EVERY_SECOND);
        JobRunner one = runner(first);
        JobRunner other = runner(second);
        pollFor(3, one, other);
        assertThat(List.of(first.runs.size(), second.runs.size())).containsExactly(3, 0);

        one.stop(null);
        pollFor(2, other);
        assertThat(second.runs).hasSize(2);
    }

    @Test
    void aProcessThatLosesItsConnectionLosesTheJobAtOnce() throws Exception {
        TestJob first = TestJob.inCluster(EVERY_SECOND);
        TestJob second = TestJob.inCluster(EVERY_SECOND);
        JobRunner one = runner(first);
        JobRunner other = runner(second);
        pollFor(1, one, other);

        assertThat(db.column(Sql.of("""
                        SELECT pg_terminate_backend(pid, 60000) FROM pg_locks
                        WHERE locktype = 'advisory' AND classid = 'job_states'::regclass
                          AND database = (SELECT oid FROM pg_database WHERE datname = current_database())"""))).containsExactly("t");
        pollFor(2, other, one);

        assertThat(List.of(first.runs.size(), second.runs.size())).containsExactly(1, 2);
        assertThat(status(one).failed()).isFalse();
    }

    @Test
    void aFailedRunIsRetriedWithBackoffAndShownUntilItWorks() {
        TestJob job = TestJob.inCluster(EVERY_SECOND);
        job.work = run -> db.execute(Sql.of("SELECT FROM missing"));
        JobRunner worker = runner(job);
        JobRunner observer = runner();
        pollFor(92, worker, observer);

        assertThat(secondsOf(job.runs)).containsExactly(0L, 1L, 3L, 7L, 15L, 31L, 61L, 91L);
        assertThat(status(observer).lastError()).isEqualTo("Database error 42P01: relation \"missing\" does not exist");
        assertThat(status(observer).lastSuccessAt()).isNull();
        assertThat(gauge("failing")).isEqualTo(1);
        assertThat(gauge("last.success.timestamp.seconds")).isZero();

        job.work = run -> {};
        pollFor(30, worker);
        observer.pollOnce();
        assertThat(status(observer))
                .isEqualTo(status(worker))
                .isEqualTo(new JobStatus(
                        "test", NOON.plusSeconds(122), NOON.plusSeconds(121), NOON.plusSeconds(91), null));
        assertThat(gauge("failing")).isZero();
        assertThat(gauge("last.success.timestamp.seconds")).isEqualTo((double) NOON.getEpochSecond() + 121);
        assertThat(gauge("next.run.timestamp.seconds")).isEqualTo((double) NOON.getEpochSecond() + 122);
    }

    @Test
    void aFailingItemIsRetriedWithBackoffWhileTheOthersKeepTheSchedule() {
        List<Instant> broken = new ArrayList<>();
        List<Instant> sound = new ArrayList<>();
        TestJob job = TestJob.inCluster(EVERY_SECOND);
        job.work = run -> {
            run.attempt("rule 1", () -> {
                broken.add(run.startedAt());
                throw new IllegalStateException("a prompt");
            });
            run.attempt("rule 2", () -> sound.add(run.startedAt()));
        };
        JobRunner runner = runner(job);
        pollFor(10, runner);

        assertThat(secondsOf(broken)).containsExactly(0L, 1L, 3L, 7L);
        assertThat(sound).hasSize(10);
        assertThat(status(runner).lastError()).matches("rule 1: IllegalStateException at JobRunnerTest.java:\\d+");
        assertThat(status(runner).lastFailureAt()).isEqualTo(NOON.plusSeconds(7));

        job.work = run -> run.attempt("rule 2", () -> {});
        pollFor(1, runner);
        assertThat(status(runner).failed()).isFalse();
    }

    @Test
    void aDailyJobWaitsForItsTimeAndIsListedBeforeItHasRun() {
        TestJob job = TestJob.inCluster(NIGHTLY);
        JobRunner runner = runner(job);
        JobRunner observer = runner();
        pollAt(NOON, runner, observer);
        pollAt(NEXT_NIGHT.minusSeconds(1), runner);
        assertThat(status(observer)).isEqualTo(new JobStatus("test", NEXT_NIGHT, null, null, null));

        pollAt(NEXT_NIGHT, runner);
        pollFor(5, runner, observer);
        assertThat(job.runs).containsExactly(NEXT_NIGHT);
        assertThat(status(observer).nextRunAt()).isEqualTo(NEXT_NIGHT.plus(Duration.ofDays(1)));
    }

    @Test
    void missedRunsAreMadeUpForOnceTwoMinutesAfterTheStart() throws Exception {
        TestJob job = TestJob.inCluster(NIGHTLY);
        JobRunner before = runner(job);
        before.pollOnce();
        before.stop(null);

        Instant start = NOON.plus(Duration.ofDays(3));
        clock.set(start);
        JobRunner after = runner(job);
        pollFor(130, after);
        after.stop(null);
        pollFor(130, runner(job));

        assertThat(job.runs).containsExactly(start.plusSeconds(120));
    }

    @Test
    void aJobsOwnRecordsCanShowAMissedRun() {
        TestJob job = TestJob.inCluster(NIGHTLY);
        job.lastRun = NOON.minus(Duration.ofHours(10));
        pollFor(130, runner(job));
        assertThat(secondsOf(job.runs)).containsExactly(120L);
    }

    @Test
    void aFailedDailyRunIsRetriedTheSameDayAlsoAfterARestart() throws Exception {
        TestJob job = TestJob.inCluster(NIGHTLY);
        job.work = run -> run.attempt("project", () -> db.execute(Sql.of("SELECT 1 / 0")));
        JobRunner before = runner(job);
        before.pollOnce();
        clock.set(NEXT_NIGHT);
        pollFor(11, before);
        before.stop(null);

        job.work = run -> {};
        JobRunner after = runner(job);
        after.pollOnce();
        assertThat(status(after).lastError()).isEqualTo("project: Database error 22012");
        pollFor(30, after);
        assertThat(job.runs).containsExactly(NEXT_NIGHT, NEXT_NIGHT.plusSeconds(10), NEXT_NIGHT.plusSeconds(30));
        assertThat(status(after).failed()).isFalse();
    }

    @Test
    void aRequestRunsTheJobAtOnceAlsoForItemsThatWaitForARetry() {
        List<Instant> attempts = new ArrayList<>();
        TestJob job = TestJob.inCluster(NIGHTLY);
        job.work = run -> run.attempt("project", () -> {
            attempts.add(run.startedAt());
            throw new IllegalStateException();
        });
        job.requested = true;
        pollFor(2, runner(job));
        assertThat(secondsOf(attempts)).containsExactly(0L, 1L);
    }

    @Test
    void aClockThatIsSetBackDoesNotStopAJob() {
        TestJob job = TestJob.inEachProcess(EVERY_SECOND);
        JobRunner runner = runner(job);
        runner.pollOnce();
        clock.set(NOON.minus(Duration.ofDays(1)));
        pollFor(3, runner);
        assertThat(job.runs).hasSize(3);
    }

    @Test
    void anIdleJobWritesTwiceAMinute() throws Exception {
        JobRunner runner = runner(TestJob.inCluster(EVERY_SECOND));
        Set<String> rowVersions = new HashSet<>();
        for (int second = 0; second < 60; second++) {
            pollFor(1, runner);
            rowVersions.addAll(db.column(Sql.of("SELECT xmin FROM job_states")));
        }
        assertThat(rowVersions).hasSize(2);
    }

    @Test
    void endlessWorkReportsItsSuccessAndGoesOnAtOnce() {
        TestJob job = TestJob.inCluster(Schedule.every(Duration.ofHours(1)));
        job.work = run -> run.repeat(() -> {
            clock.set(clock.instant().plusSeconds(10));
            return true;
        });
        JobRunner runner = runner(job);
        runner.pollOnce();
        assertThat(status(runner).lastSuccessAt())
                .isEqualTo(NOON.plusSeconds(30))
                .isEqualTo(status(runner).nextRunAt());
    }

    @Test
    void aFailureInOneProcessIsNotHiddenBySuccessInAnother() {
        TestJob failing = TestJob.inEachProcess(EVERY_SECOND);
        failing.work = run -> {
            throw new IllegalStateException();
        };
        TestJob working = TestJob.inEachProcess(EVERY_SECOND);
        JobRunner broken = runner(failing);
        JobRunner sound = runner(working);
        JobRunner observer = runner();
        pollFor(200, broken, sound, observer);
        assertThat(working.runs).hasSize(200);
        assertThat(List.of(status(sound), status(observer))).allMatch(JobStatus::failed);

        // The broken process is gone, and its error expires.
        pollFor(160, sound, observer);
        assertThat(List.of(status(sound), status(observer))).noneMatch(JobStatus::failed);
    }

    @Test
    void withoutTheDatabaseOnlyTheJobsOfTheProcessRun() {
        PGSimpleDataSource away = new PGSimpleDataSource() {
            @Override
            public Connection getConnection() throws SQLException {
                throw new SQLException("The connection was refused", "08001");
            }
        };
        TestJob cluster = TestJob.inCluster(EVERY_SECOND);
        TestJob local = new TestJob(JobDefinition.inEachProcess("local", EVERY_SECOND));
        JobRunner runner = new JobRunner(List.of(cluster, local), away, db.database(), registry, clock);
        pollFor(3, runner);

        assertThat(List.of(cluster.runs.size(), local.runs.size())).containsExactly(0, 3);
        assertThat(runner.statuses())
                .extracting(JobStatus::lastError)
                .containsExactly(null, "Database error 08001: The connection was refused");
    }

    @Test
    void aJobThatHangsDelaysNoOtherAndUsesAllOfItsConcurrency() throws Exception {
        CountDownLatch release = new CountDownLatch(1);
        TestJob slow =
                new TestJob(JobDefinition.inEachProcess("slow", EVERY_SECOND).withConcurrency(2));
        slow.work = run -> release.await();
        TestJob quick = TestJob.inCluster(Schedule.every(Duration.ofMillis(10)));
        runner(slow, quick).start(null);

        await().atMost(Duration.ofMinutes(2)).until(() -> {
            clock.set(clock.instant().plusSeconds(1));
            return slow.runs.size() >= 2 && quick.runs.size() >= 5;
        });
        assertThat(slow.runs).hasSize(2);
        release.countDown();
    }

    @Test
    void aRunThatPausesAtOnceIsNoSuccessAndKeepsTheFailure() {
        TestJob job = TestJob.inCluster(EVERY_SECOND);
        job.work = run -> db.execute(Sql.of("SELECT FROM missing"));
        JobRunner runner = runner(job);
        pollFor(1, runner);

        job.work = JobRun::pause;
        pollFor(3, runner);
        assertThat(secondsOf(job.runs)).containsExactly(0L, 1L, 2L, 3L);
        assertThat(status(runner).lastError()).contains("42P01");
        assertThat(status(runner).lastSuccessAt()).isNull();

        job.work = run -> {};
        pollFor(1, runner);
        assertThat(status(runner).failed()).isFalse();
    }

    @Test
    void aPausedRunClearsOnlyTheFailuresOfTheItemsThatItReached() {
        TestJob job = TestJob.inCluster(EVERY_SECOND);
        job.work = run -> List.of("day 1", "day 2")
                .forEach(day -> run.attempt(day, () -> db.execute(Sql.of("SELECT FROM missing"))));
        JobRunner runner = runner(job);
        pollFor(1, runner);

        job.work = run -> {
            run.attempt("day 1", () -> {});
            run.pause();
        };
        pollFor(1, runner);
        assertThat(status(runner).lastError()).startsWith("day 2: ").doesNotContain("more");
        assertThat(status(runner).lastSuccessAt()).isNull();
    }

    @Test
    void aDisabledJobIsLeftOutAndANameMustBeUnique() {
        TestJob disabled =
                new TestJob(JobDefinition.onceInCluster("test", EVERY_SECOND).enabledIf(false));
        JobRunner runner = runner(disabled);
        runner.pollOnce();
        assertThat(disabled.runs).isEmpty();
        assertThat(runner.statuses()).isEmpty();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> runner(TestJob.inCluster(NIGHTLY), TestJob.inCluster(NIGHTLY)));
    }

    private JobRunner runner(Job... jobs) {
        JobRunner runner = new JobRunner(List.of(jobs), db.dataSource(), db.database(), registry, clock);
        runners.add(runner);
        return runner;
    }

    private void pollFor(int seconds, JobRunner... processes) {
        for (int second = 0; second < seconds; second++) {
            pollAt(clock.instant(), processes);
            clock.set(clock.instant().plusSeconds(1));
        }
    }

    private void pollAt(Instant time, JobRunner... processes) {
        clock.set(time);
        List.of(processes).forEach(JobRunner::pollOnce);
    }

    private double gauge(String name) {
        return registry.get("spanledger.job." + name)
                .tag("name", "test")
                .gauge()
                .value();
    }

    private static JobStatus status(JobRunner runner) {
        assertThat(runner.statuses()).hasSize(1);
        return runner.statuses().get(0);
    }

    private static List<Long> secondsOf(List<Instant> times) {
        return times.stream()
                .map(time -> Duration.between(NOON, time).toSeconds())
                .toList();
    }
}
