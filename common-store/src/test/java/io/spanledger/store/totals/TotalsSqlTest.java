package io.spanledger.store.totals;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.sql.Sql;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TotalsSqlTest {
    private static final CallFilter CALLS = new CallFilter(List.of(1), stretch("01T22:58:30", "05T01:02:03"), Map.of());

    @Test
    void readsTheCoarsestRollupThatFitsAndTheLedgerForItsEdges() {
        assertThat(sources(AggregateQuery.of(CALLS, Statistic.COST)))
                .containsExactlyInAnyOrder(
                        "minute_anew 01T22:58:30 01T22:59:00",
                        "minute 01T22:59:00 01T23:00:00",
                        "hour 01T23:00:00 02T00:00:00",
                        "day 02T00:00:00 05T00:00:00",
                        "hour 05T00:00:00 05T01:00:00",
                        "minute 05T01:00:00 05T01:02:00",
                        "minute_anew 05T01:02:00 05T01:02:03");
    }

    @Test
    void readsAroundWhatIsStale() {
        AggregateQuery query = AggregateQuery.of(CALLS.within(stretch("01T00:00:00", "04T00:00:00")), Statistic.COST);
        TimeWindow stale = stretch("02T23:58:00", "03T00:00:00");
        assertThat(sources(query, stale))
                .containsExactlyInAnyOrder(
                        "day 01T00:00:00 02T00:00:00",
                        "hour 02T00:00:00 02T23:00:00",
                        "minute 02T23:00:00 02T23:58:00",
                        "minute_anew 02T23:58:00 03T00:00:00",
                        "day 03T00:00:00 04T00:00:00");
        assertThat(sources(query.by(List.of(Dimension.TEAM)), stale))
                .containsExactlyInAnyOrder(
                        "user 01T00:00:00 02T00:00:00",
                        "user_anew 02T00:00:00 03T00:00:00",
                        "user 03T00:00:00 04T00:00:00");
    }

    @Test
    void aFinerIntervalOrAnotherDimensionTakesAFinerSource() {
        AggregateQuery query = AggregateQuery.of(CALLS, Statistic.COST);
        assertThat(Rollup.fitting(query.every(Interval.parse("6h").orElseThrow())))
                .contains(Rollup.HOUR);
        assertThat(Rollup.fitting(query.every(Interval.parse("90m").orElseThrow())))
                .contains(Rollup.MINUTE);
        assertThat(Rollup.fitting(query.every(Interval.MONTH).by(List.of(Dimension.TAG))))
                .contains(Rollup.TAG);
        assertThat(Rollup.fitting(query.by(List.of(Dimension.USER, Dimension.MODEL))))
                .isEmpty();
        assertThat(Rollup.fitting(AggregateQuery.of(CALLS, Metric.LATENCY.statistic(Aggregation.P95))
                        .by(List.of(Dimension.USER))))
                .isEmpty();
    }

    private static List<String> sources(AggregateQuery query, TimeWindow... stale) {
        Sql sql = TotalsSql.of(query, rollup -> List.of(stale));
        Function<String, String> time = number -> sql.numbered()
                .parameters()
                .get(Integer.parseInt(number) - 1)
                .toString()
                .substring(8, 19);
        return Pattern.compile("calls_by_(\\w+).*?\\$(\\d+)::timestamptz.*?\\$(\\d+)::timestamptz")
                .matcher(sql.numbered().text())
                .results()
                .map(found -> found.group(1) + " " + time.apply(found.group(2)) + " " + time.apply(found.group(3)))
                .toList();
    }

    private static TimeWindow stretch(String from, String to) {
        return new TimeWindow(Instant.parse("2026-03-" + from + "Z"), Instant.parse("2026-03-" + to + "Z"));
    }
}
