package io.spanledger.query.http;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What the native API says about a response. */
public record ResponseMeta(
        Instant timestamp,
        Stopwatch executionTimeMs,

        @Schema(description = "Whether the response came from the cache.")
        boolean cached,

        @Schema(description = "The version of the API.") String version) {
    static ResponseMeta of(Stopwatch stopwatch, boolean cached) {
        return new ResponseMeta(Instant.now().truncatedTo(ChronoUnit.MILLIS), stopwatch, cached, "1.0");
    }
}
