package io.spanledger.retention.throttle;

import io.spanledger.runtime.disk.DiskSpace;
import io.spanledger.runtime.job.JobRun;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Pauses a job while ingest has a backlog, for a minute at most, and for as long as the disk is full. Each job has an instance of its own. */
@Dependent
public final class IngestLagThrottle {
    private static final int BUSY_LAG = 16;
    private static final Duration MAX_PAUSE = Duration.ofMinutes(1);
    private static final int REST_PER_WORK = 50;

    private final LongSupplier lag;
    private final BooleanSupplier diskFull;
    private long lastCaughtUp = System.nanoTime();
    private long restsUntil = System.nanoTime();

    @Inject
    IngestLagThrottle(IngestLag lag, DiskSpace disk) {
        this(lag, disk::isFull);
    }

    /** Takes the number of batches that wait to be written. */
    public IngestLagThrottle(LongSupplier lag) {
        this(lag, () -> false);
    }

    public IngestLagThrottle(LongSupplier lag, BooleanSupplier diskFull) {
        this.lag = lag;
        this.diskFull = diskFull;
    }

    /** Repeats the step until it finds no more work, or until the job must pause. */
    public void repeat(JobRun run, JobRun.Step step) throws SQLException {
        repeat(run, diskFull, step);
    }

    /** For work that deletes, which must go on while the disk is full. */
    public void repeatEvenIfDiskIsFull(JobRun run, JobRun.Step step) throws SQLException {
        repeat(run, () -> false, step);
    }

    /** For work that keeps a core busy. However long ingest is behind, the work gets about 2% of that time. */
    public void repeatInSpareTime(JobRun run, JobRun.Step step) throws SQLException {
        run.repeat(() -> {
            if (diskFull.getAsBoolean() || (System.nanoTime() - restsUntil < 0 && lag.getAsLong() > BUSY_LAG)) {
                run.pause();
                return false;
            }
            long begun = System.nanoTime();
            boolean more = step.run();
            long ended = System.nanoTime();
            restsUntil = ended + Math.min(REST_PER_WORK * (ended - begun), MAX_PAUSE.toNanos());
            return more;
        });
    }

    private void repeat(JobRun run, BooleanSupplier mustPause, JobRun.Step step) throws SQLException {
        run.repeat(() -> {
            if (mustPause.getAsBoolean()
                    || (System.nanoTime() - lastCaughtUp <= MAX_PAUSE.toNanos() && lag.getAsLong() > BUSY_LAG)) {
                run.pause();
                return false;
            }
            boolean more = step.run();
            if (!more) {
                lastCaughtUp = System.nanoTime();
            }
            return more;
        });
    }
}
