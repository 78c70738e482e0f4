package io.spanledger.store.catalog;

/** An API with its own names for fields. */
public enum Api {
    NATIVE,
    SIDESEAT,
    LANGFUSE,
    LANGWATCH,
    /** The data of events: those of traces over the WebSocket, and those of spans as server-sent events. */
    STREAM
}
