package io.spanledger.store.catalog;

/** An API with its own names for fields. */
public enum Api {
    NATIVE,
    SIDESEAT,
    LANGFUSE,
    LANGWATCH
}
