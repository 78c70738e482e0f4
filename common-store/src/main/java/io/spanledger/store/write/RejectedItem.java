package io.spanledger.store.write;

/** An item that was not stored, and never will be as it is. */
public record RejectedItem<R>(R item, String reason) {}
