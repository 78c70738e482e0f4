package io.spanledger.runtime.memory;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Lets the threads of a JVM take turns at huge spans. A span cannot be handled in parts, and is in memory several times
 * over while it is converted, written or read; two of the largest at once would not fit the default heap.
 */
public final class LargePayloadPermit implements AutoCloseable {
    private static final long HUGE_BYTES = 8 << 20;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
    private static final Semaphore TURN = new Semaphore(1, true);

    private final boolean hasTurn;

    private LargePayloadPermit(boolean hasTurn) {
        this.hasTurn = hasTurn;
    }

    /** Empty if the turn did not come in time. Work that is not huge never waits. */
    public static Optional<LargePayloadPermit> tryBegin(long bytes, Duration patience) {
        if (bytes < HUGE_BYTES) {
            return Optional.of(new LargePayloadPermit(false));
        }
        try {
            return TURN.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS)
                    ? Optional.of(new LargePayloadPermit(true))
                    : Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    /** Goes ahead out of turn in the end, so that a stalled reader cannot stop the writers. */
    public static LargePayloadPermit begin(long bytes) {
        return tryBegin(bytes, LONGEST_WAIT).orElseGet(() -> new LargePayloadPermit(false));
    }

    @Override
    public void close() {
        if (hasTurn) {
            TURN.release();
        }
    }
}
