package io.spanledger.query.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.query.error.ApiError;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.TimeWindow;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeAxisTest {
    private static final Instant START = Instant.parse("2026-03-01T00:30:00Z");
    private static final List<Interval> CHOICES = List.of(Interval.MINUTE, Interval.HOUR, Interval.DAY);

    @ParameterizedTest
    @CsvSource({"PT25H, 1m", "PT26H, 1h", "P100D, 1d", "P1501D, 1mo"})
    void withoutAnIntervalItTakesTheFinestThatAChartCanDraw(Duration length, String interval) {
        assertThat(axis(length, null).interval().key()).isEqualTo(interval);
    }

    @Test
    void itHasEveryBucketThatTheRangeTouches() {
        assertThat(axis(Duration.ofHours(1), Interval.HOUR).starts())
                .containsExactly(Instant.parse("2026-03-01T00:00:00Z"), Instant.parse("2026-03-01T01:00:00Z"));
        assertThat(axis(Duration.ZERO, Interval.HOUR).starts()).isEmpty();
    }

    @Test
    void tooManyPointsAreAnErrorOfTheParameter() {
        assertThat(axis(Duration.ofMinutes(10_000), Interval.MINUTE).starts()).hasSize(10_000);
        assertThatThrownBy(() -> axis(Duration.ofMinutes(10_001), Interval.MINUTE))
                .isInstanceOfSatisfying(
                        ApiError.class, error -> assertThat(error.field()).isEqualTo("period"));
    }

    private static TimeAxis axis(Duration length, Interval given) {
        return TimeAxis.of(new TimeWindow(START, START.plus(length)), given, CHOICES, Interval.UTC, "period");
    }
}
