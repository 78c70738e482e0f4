package io.spanledger.query.stream;

/** What a subscription is to. */
enum Channel {
    TRACES,
    ALERTS,
    /** Only as server-sent events. */
    SPANS
}
