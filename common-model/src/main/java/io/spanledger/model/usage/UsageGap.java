package io.spanledger.model.usage;

/** What a sender's token counts leave open. Whether that matters depends on the price. */
public enum UsageGap {
    /** The sender does not say how much of the input was cached. */
    NO_CACHE_COUNTS,
    /** The output leaves out the reasoning, and the sender does not state that. */
    NO_REASONING_COUNT,
    /** The sender counted the text itself, or its counts do not show all that the provider bills. */
    ESTIMATED_COUNTS,
    /** The counts are those of an agent or a chain, and may be the sum of many requests. */
    SUM_OF_CALLS
}
