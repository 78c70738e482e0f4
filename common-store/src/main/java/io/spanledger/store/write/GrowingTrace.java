package io.spanledger.store.write;

import java.util.List;

/**
 * What is kept of a large trace that still gets spans, so that a batch need not read all of it.
 *
 * @param version the trace's version for which the rest holds
 * @param decidingSpans see {@link DecidingSpans}
 */
record GrowingTrace(long version, List<Long> decidingSpans) {
    /** A smaller trace is counted whole in a few milliseconds. */
    static final int MIN_SPANS = 256;

    /** A batch that adds this fraction of a trace pays little more for each span if the trace is counted whole. */
    private static final int LARGE_BATCH_DIVISOR = 16;

    static boolean isSmallAddition(StoredTrace trace, int arrivals) {
        return trace.spanCount() >= MIN_SPANS && arrivals < trace.spanCount() / LARGE_BATCH_DIVISOR;
    }

    /** Otherwise something else has changed the trace, such as a re-pricing or a writer of release 0.1.0. */
    boolean describes(StoredTrace trace) {
        return version == trace.version();
    }
}
