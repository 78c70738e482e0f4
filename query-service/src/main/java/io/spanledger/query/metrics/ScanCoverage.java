package io.spanledger.query.metrics;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How much of the range a report that looks at calls one by one has covered. */
public record ScanCoverage(
        @Schema(description = "False if the range has too many calls. The amounts are then those of the newest alone.")
        boolean complete,

        long examinedCalls,
        long totalCalls,

        @Schema(description = "The start of the oldest call that was examined. Null if the report is complete.")
        @Nullable
        Instant examinedFrom) {
    static ScanCoverage of(long examined, long total, @Nullable Instant oldest) {
        return new ScanCoverage(examined >= total, examined, total, examined >= total ? null : oldest);
    }
}
