package io.spanledger.store.totals;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.filter.Filter;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalTest {
    private static final List<String> ZONES = List.of(
            "UTC",
            "Europe/Berlin",
            "America/New_York",
            "Asia/Kolkata",
            "Asia/Kathmandu",
            "Australia/Lord_Howe",
            "America/Havana",
            "America/Santiago",
            "America/St_Johns",
            "Pacific/Apia");

    @ParameterizedTest
    @CsvSource(textBlock = """
        1d,  Europe/Berlin,       2026-03-29T12:00:00Z, 2026-03-28T23:00:00Z, 2026-03-29T22:00:00Z
        1d,  America/New_York,    2026-11-01T12:00:00Z, 2026-11-01T04:00:00Z, 2026-11-02T05:00:00Z
        1h,  America/New_York,    2026-11-01T06:30:00Z, 2026-11-01T06:00:00Z, 2026-11-01T07:00:00Z
        6h,  Europe/Berlin,       2026-03-29T02:00:00Z, 2026-03-28T23:00:00Z, 2026-03-29T04:00:00Z
        1h,  Asia/Kolkata,        2026-03-04T10:15:00Z, 2026-03-04T09:30:00Z, 2026-03-04T10:30:00Z
        1w,  Asia/Kathmandu,      2026-03-01T18:15:00Z, 2026-03-01T18:15:00Z, 2026-03-08T18:15:00Z
        1mo, America/Los_Angeles, 2026-04-01T06:59:59Z, 2026-03-01T08:00:00Z, 2026-04-01T07:00:00Z
        1d,  America/Santiago,    2026-09-06T12:00:00Z, 2026-09-06T04:00:00Z, 2026-09-07T03:00:00Z
        """)
    void aBucketFollowsTheClockOfItsZone(String width, ZoneId zone, Instant time, Instant start, Instant end) {
        Interval interval = Interval.parse(width).orElseThrow().in(zone);

        assertThat(List.of(interval.floor(time), interval.after(time))).containsExactly(start, end);
    }

    @Test
    void bucketsNeitherOverlapNorLeaveGapsWhereClocksChange() {
        Random random = new Random(18);
        for (String name : ZONES) {
            for (String width : List.of("7m", "1h", "2h", "6h", "24h", "1d", "3d", "1w", "1mo")) {
                Interval interval = Interval.parse(width).orElseThrow().in(ZoneId.of(name));
                for (int i = 0; i < 100; i++) {
                    Instant near = Instant.parse("2005-01-01T00:00:00Z").plus(Duration.ofDays(random.nextInt(8000)));
                    ZoneOffsetTransition change = interval.zone().getRules().nextTransition(near);
                    Instant time =
                            (change == null ? near : change.getInstant()).plusSeconds(900L * (random.nextInt(25) - 12));
                    Instant start = interval.floor(time);
                    Instant end = interval.after(time);

                    assertThat(time)
                            .as("%s in %s", width, name)
                            .isAfterOrEqualTo(start)
                            .isBefore(end);
                    assertThat(List.of(interval.floor(start), interval.floor(end.minusNanos(1)), interval.floor(end)))
                            .as("%s in %s at %s", width, name, time)
                            .containsExactly(start, start, end);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"UTC, DAY", "Europe/Berlin, HOUR", "Asia/Kolkata, MINUTE", "Australia/Lord_Howe, MINUTE"})
    void daysAreSummedFromTheCoarsestRollupThatFitsIntoThem(ZoneId zone, Rollup expected) {
        TimeWindow year = new TimeWindow(Instant.parse("2026-01-01T00:00:00Z"), Instant.parse("2027-01-01T00:00:00Z"));

        assertThat(Rollup.fitting(AggregateQuery.of(new CallFilter(List.of(1), year, Filter.all()), Statistic.COST)
                        .every(Interval.DAY.in(zone))))
                .contains(expected);
    }
}
