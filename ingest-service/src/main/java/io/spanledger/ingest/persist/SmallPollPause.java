package io.spanledger.ingest.persist;

import java.time.Duration;

/**
 * Lets records gather while many small ones arrive. A transaction costs as much as about a hundred spans, so writers that took
 * each few records at once would spend the cores that the receiver needs. A lone record, and a backlog, are written at once.
 */
final class SmallPollPause {
    private static final int MIN_RECORDS = 8;
    private static final long MAX_BYTES = 1 << 20;
    private static final Duration TIME_FOR_A_POLL = Duration.ofMillis(100);

    private SmallPollPause() {}

    /** How long to wait after a poll that took this long to write. */
    static Duration after(int records, long bytes, Duration writing) {
        return records < MIN_RECORDS || bytes > MAX_BYTES || writing.compareTo(TIME_FOR_A_POLL) > 0
                ? Duration.ZERO
                : TIME_FOR_A_POLL.minus(writing);
    }
}
