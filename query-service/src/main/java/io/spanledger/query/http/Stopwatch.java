package io.spanledger.query.http;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Duration;

/** The milliseconds since a call began. It is read when it is written, so it includes the rows that were streamed before. */
public final class Stopwatch {
    private final long started = System.nanoTime();

    @JsonValue
    public long millis() {
        return Duration.ofNanos(System.nanoTime() - started).toMillis();
    }
}
