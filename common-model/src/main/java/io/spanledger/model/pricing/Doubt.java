package io.spanledger.model.pricing;

import java.util.Locale;

/** Why a call's cost is unknown, or may not be what the provider bills. */
public enum Doubt {
    /** No price is known for the model. The call is unpriced. */
    NO_PRICE,
    /** The call succeeded, and its sender states no usage. The call is unpriced. */
    NO_COUNTS,
    NO_CACHE_COUNTS,
    NO_REASONING_COUNT,
    ESTIMATED_COUNTS,
    /** The counts may be the sum of many requests, and one that long would pay long-context rates. */
    SUM_OF_CALLS,
    /** The call was served at a tier or speed for which the price has no rule. */
    NO_MODIFIER_RATE,
    /** The call used something for which no rate is known, such as a web search or an advisor. */
    NO_UNIT_RATE;

    public static Doubt ofKey(String key) {
        return valueOf(key.toUpperCase(Locale.ROOT));
    }

    /** Its name in the database and the API. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
