package io.spanledger.model.invoice;

import java.util.Locale;

/** What both a provider and the ledger count. The input tokens include those read from and written to the cache. */
public enum Quantity {
    REQUESTS,
    INPUT_TOKENS,
    CACHE_READ_TOKENS,
    CACHE_WRITE_TOKENS,
    OUTPUT_TOKENS,
    WEB_SEARCHES;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The name in a sentence. */
    public String words() {
        return key().replace('_', ' ');
    }
}
