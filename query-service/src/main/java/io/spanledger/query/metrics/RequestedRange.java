package io.spanledger.query.metrics;

import io.spanledger.query.error.ApiError;
import io.spanledger.query.request.ParsedBy;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.TimeWindow;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The time range of a request. A bound that is null is open. */
public record RequestedRange(
        @Schema(description = "The start of the time range, included. ISO 8601, a date, epoch milliseconds or now-1h.")
        @ParsedBy(RequestedTime.Format.class)
        @Nullable
        RequestedTime from,

        @Schema(description = "The end of the time range, not included.")
        @ParsedBy(RequestedTime.Format.class)
        @Nullable
        RequestedTime to) {
    /** The range as it is meant in the zone. Only then can its bounds be compared. */
    RequestedRange in(ZoneId zone) {
        RequestedTime start = from == null ? null : from.in(zone);
        RequestedTime end = to == null ? null : to.in(zone);
        if (start != null && end != null && end.instant().isBefore(start.instant())) {
            throw ApiError.invalidValue("to", end.text(), "a time that is not before 'from'");
        }
        return new RequestedRange(start, end);
    }

    /** With its open bounds left open. */
    public TimeRange toTimeRange() {
        return new TimeRange(from == null ? null : from.instant(), to == null ? null : to.instant());
    }

    /** An open bound reaches as far as the ledger does, and at least to now. */
    TimeWindow resolve(Supplier<Optional<TimeWindow>> ledger, Instant now, ZoneId zone) {
        if (from != null && to != null) {
            return new TimeWindow(from.instant(), to.instant());
        }
        Instant minute = Interval.MINUTE.ceil(now);
        TimeWindow extent = ledger.get().orElse(new TimeWindow(minute, minute)).widened(Interval.MINUTE);
        Instant end = to != null
                ? to.instant()
                : Collections.max(List.of(minute, extent.to(), from == null ? minute : from.instant()));
        return new TimeWindow(
                from != null
                        ? from.instant()
                        : Collections.min(List.of(end, Interval.DAY.in(zone).floor(extent.from()))),
                end);
    }
}
