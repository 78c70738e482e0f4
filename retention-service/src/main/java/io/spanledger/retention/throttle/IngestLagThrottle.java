package io.spanledger.retention.throttle;

import io.spanledger.runtime.kafka.Offsets;
import java.sql.SQLException;
import java.time.Duration;

/** Leaves the cores to ingest while it has a backlog, but for a minute at most. */
public final class IngestLagThrottle {
    private static final int BUSY_LAG = 16;
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

    private final Offsets offsets;
    private long lastCaughtUp = System.nanoTime();

    public IngestLagThrottle(Offsets offsets) {
        this.offsets = offsets;
    }

    /** Does some work, and says whether there was any. */
    public interface Step {
        boolean take() throws SQLException;
    }

    public void repeat(Step step) throws SQLException {
        while (System.nanoTime() - lastCaughtUp > LONGEST_PAUSE.toNanos() || !isIngestBusy()) {
            if (!step.take()) {
                lastCaughtUp = System.nanoTime();
                return;
            }
        }
    }

    private boolean isIngestBusy() {
        return offsets.lag()
                        .ifNoItem()
                        .after(Duration.ofSeconds(3))
                        .fail()
                        .onFailure()
                        .recoverWithItem(0L)
                        .await()
                        .indefinitely()
                > BUSY_LAG;
    }
}
