package io.spanledger.runtime.kafka;

/** The names in Kafka. */
public final class Topics {
    public static final String RAW = "spanledger.otlp.v1";
    public static final String DEAD_LETTERS = "spanledger.dead-letter.v1";

    public static final String TRACES = "spanledger.traces.v1";
    public static final String CALLS = "spanledger.calls.v1";
    public static final String ALERTS = "spanledger.alerts.v1";

    /** The consumer group that writes the raw topic to the database. */
    public static final String WRITERS = "spanledger.writers";

    private Topics() {}
}
