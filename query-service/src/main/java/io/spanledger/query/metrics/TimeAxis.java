package io.spanledger.query.metrics;

import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.TimeWindow;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The buckets of a series. */
record TimeAxis(TimeWindow during, Interval interval, List<Instant> starts) {
    static final int MAX_POINTS = 10_000;

    /** As many as a chart can draw. */
    static final int CHART_POINTS = 1_500;

    /** Without an interval, the finest of the choices that a chart can still draw. */
    static TimeAxis of(
            TimeWindow during, @Nullable Interval given, List<Interval> choices, ZoneId zone, String parameter) {
        Interval width = given != null
                ? given
                : choices.stream()
                        .filter(one -> during.length().dividedBy(one.length()) <= CHART_POINTS)
                        .findFirst()
                        .orElse(Interval.MONTH);
        Interval interval = width.in(zone);
        List<Instant> starts = interval.starts(during).limit(MAX_POINTS + 1).toList();
        if (starts.size() > MAX_POINTS) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "The series would have more points than the limit of " + MAX_POINTS,
                    "Choose a longer " + parameter + " than " + interval.key() + ", or a shorter time range",
                    parameter);
        }
        return new TimeAxis(during, interval, starts);
    }
}
