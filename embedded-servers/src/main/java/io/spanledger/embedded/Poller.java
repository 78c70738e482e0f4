package io.spanledger.embedded;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for something that can only be asked about. */
public final class Poller {
    private static final Duration INTERVAL = Duration.ofMillis(40);

    private Poller() {}

    /** False if the time ran out. */
    public static boolean until(Duration limit, BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            Thread.sleep(INTERVAL.toMillis());
        }
        return true;
    }
}
