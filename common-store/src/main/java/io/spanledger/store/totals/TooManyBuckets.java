package io.spanledger.store.totals;

/** A query asks for an interval that is too short for its time range. */
public final class TooManyBuckets extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooManyBuckets(String message) {
        super(message);
    }
}
