package io.spanledger.query.metrics;

import java.time.Duration;

/** Bounds the work and the memory of a report that looks at calls one by one. */
final class ScanBudget {
    private static final long MAX_PROMPT_PIECES = 500_000;

    private final long deadline;
    private long calls;
    private long bytes;
    private long pieces = MAX_PROMPT_PIECES;

    ScanBudget(long calls, long bytes, Duration time) {
        this.calls = calls;
        this.bytes = bytes;
        deadline = System.nanoTime() + time.toNanos();
    }

    static ScanBudget forSavings() {
        return new ScanBudget(50_000, 256L << 20, Duration.ofSeconds(10));
    }

    static ScanBudget forWhatIf() {
        return new ScanBudget(2_000_000, Long.MAX_VALUE, Duration.ofSeconds(20));
    }

    /** Takes one call, whose span has this size. False if the budget was already used up. */
    boolean take(long spanBytes) {
        if (isUsedUp()) {
            return false;
        }
        calls--;
        bytes -= spanBytes;
        return true;
    }

    /** Counts the pieces of a prompt's fingerprint, which stay in memory. */
    void keep(int promptPieces) {
        pieces -= promptPieces;
    }

    boolean isUsedUp() {
        return calls <= 0 || bytes <= 0 || pieces <= 0 || System.nanoTime() - deadline > 0;
    }
}
