package io.spanledger.query.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.TimeWindow;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GapFillTest {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    private static final TimeAxis SIX_HOURS =
            TimeAxis.of(new TimeWindow(START, hour(6)), Interval.HOUR, List.of(), Interval.UTC, "interval");
    private static final NavigableMap<Instant, BigDecimal> KNOWN =
            new TreeMap<>(Map.of(hour(1), BigDecimal.ONE, hour(4), BigDecimal.TEN));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
              |             | [1, 10]
        false | previous    | [1, 10]
        true  |             | [0, 1, 0, 0, 10, 0]
              | -0.5        | [-0.5, 1, -0.5, -0.5, 10, -0.5]
              | null        | [null, 1, null, null, 10, null]
              | previous    | [null, 1, 1, 1, 10, 10]
              | interpolate | [null, 1, 4, 7, 10, null]
        """)
    void fillsTheBucketsWithoutAValue(Boolean fillGaps, String fillValue, String values) {
        assertThat(new GapFill(fillGaps, fillValue).points(SIX_HOURS, KNOWN).values())
                .hasToString(values);
    }

    @Test
    void eachValueHasTheStartOfItsBucket() {
        assertThat(new GapFill(null, null).points(SIX_HOURS, KNOWN).timestamps())
                .containsExactly(hour(1).toEpochMilli(), hour(4).toEpochMilli());
    }

    @Test
    void filledGroupsCannotExceedTheLimitOfValues() {
        SeriesBuilder series = new SeriesBuilder("ms", Aggregation.AVG);
        for (int user = 0; user <= SeriesBuilder.MAX_VALUES / 6; user++) {
            series.put(Map.of("user", "u" + user), START, BigDecimal.ONE);
        }

        assertThat(series.build(SIX_HOURS, new GapFill(false, null), true).groups())
                .hasSize(SeriesBuilder.MAX_VALUES / 6 + 1);
        assertThatThrownBy(() -> series.build(SIX_HOURS, new GapFill(true, null), true))
                .hasMessageContaining("limit of 100000");
    }

    private static Instant hour(int number) {
        return START.plus(Duration.ofHours(number));
    }
}
