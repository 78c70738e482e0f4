package io.spanledger.model.invoice;

import java.util.Locale;

/** Reports of different kinds complement each other. Those of one kind replace each other. */
public enum ReportKind {
    /** Amounts, which may come with their quantities. */
    COST,
    /** Tokens and requests, without amounts. */
    USAGE,
    /** OpenAI leaves embeddings out of its usage report, and has another for them. */
    EMBEDDINGS_USAGE;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static ReportKind ofKey(String key) {
        return valueOf(key.toUpperCase(Locale.ROOT));
    }
}
