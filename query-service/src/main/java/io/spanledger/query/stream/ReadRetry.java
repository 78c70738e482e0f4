package io.spanledger.query.stream;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Repeats a failed read of the database. Every stream of the replica waits meanwhile, so it gives up soon. */
final class ReadRetry {
    private static final int MAX_ATTEMPTS = 3;
    private static final Duration PAUSE = Duration.ofMillis(250);

    /** A read that ran into the query time limit would do so again. */
    private static final Duration LAST_START = Duration.ofSeconds(5);

    private ReadRetry() {}

    static <T> T get(Supplier<T> read) {
        return get(read, () -> true);
    }

    /** Throws the last failure. */
    static <T> T get(Supplier<T> read, BooleanSupplier repeatable) {
        long started = System.nanoTime();
        for (int attempt = 1; ; attempt++) {
            try {
                return read.get();
            } catch (RuntimeException e) {
                if (attempt == MAX_ATTEMPTS
                        || System.nanoTime() - started > LAST_START.toNanos()
                        || !repeatable.getAsBoolean()) {
                    throw e;
                }
                try {
                    Thread.sleep(attempt * PAUSE.toMillis());
                } catch (InterruptedException stopping) {
                    Thread.currentThread().interrupt();
                    throw e;
                }
            }
        }
    }
}
