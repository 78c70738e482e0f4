package io.spanledger.query.sideseat;

import io.spanledger.query.request.Chronological;
import io.spanledger.query.request.TimeRange;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A time range under SideSeat's names. */
@Chronological
public record TimestampRange(
        @Schema(description = "The start of the time range, included.") @Nullable
        Instant fromTimestamp,

        @Schema(description = "The end of the time range, not included.") @Nullable
        Instant toTimestamp) {
    TimeRange toRange() {
        return new TimeRange(fromTimestamp, toTimestamp);
    }
}
