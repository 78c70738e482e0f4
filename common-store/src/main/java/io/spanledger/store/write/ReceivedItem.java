package io.spanledger.store.write;

/** Something that came in a batch. */
public interface ReceivedItem {
    /** The receiver's stamp, in nanoseconds. */
    long receivedAt();
}
