package io.spanledger.store.totals;

import static io.spanledger.store.testing.SqlSnapshots.assertSnapshot;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.RateLimitTier;
import io.spanledger.store.access.Rights;
import io.spanledger.store.access.Role;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.Sql;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TotalsSqlTest {
    private static final CallFilter CALLS =
            new CallFilter(List.of(1), window("01T22:58:30", "05T01:02:03"), Filter.all());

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
        AggregateQuery query = AggregateQuery.of(CALLS.within(window("01T00:00:00", "04T00:00:00")), Statistic.COST);
        TimeWindow stale = window("02T23:58:00", "03T00:00:00");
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
                        "calls 02T00:00:00 03T00:00:00",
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

    @Test
    void aSeriesFromTheRollups() throws IOException {
        CallFilter calls = filtered(Map.of(Dimension.MODEL, List.of("a", "b"), Dimension.STATUS, List.of("error")));
        AggregateQuery query = AggregateQuery.of(
                        calls,
                        Statistic.COST,
                        Metric.LATENCY.statistic(Aggregation.P95),
                        Metric.SUCCESS_RATE.statistic(Aggregation.AVG))
                .every(Interval.HOUR)
                .by(List.of(Dimension.PROVIDER));

        assertSnapshot("totals-series", sql(query, Rights.EVERYTHING));
    }

    @Test
    void theTopTags() throws IOException {
        AggregateQuery query = AggregateQuery.of(
                        filtered(Map.of(Dimension.TAG, List.of("beta"))), Statistic.COST, Statistic.TOKENS)
                .by(List.of(Dimension.TAG, Dimension.PROJECT))
                .where(List.of(new AggregateQuery.Bound(Statistic.TOKENS, Comparison.GTE, BigDecimal.TEN)))
                .top(5, Statistic.COST);

        assertSnapshot("totals-tags", sql(query, Rights.EVERYTHING));
    }

    @Test
    void theLedgerWithCostsHidden() throws IOException {
        Rights rights =
                new Rights(Role.ADMIN, null, List.of(Rights.ALL), Set.of(HiddenData.COST), RateLimitTier.ENTERPRISE);
        AggregateQuery query = AggregateQuery.of(
                        CALLS, Statistic.CALLS, Statistic.COST, Metric.TOKENS_PER_SECOND.statistic(Aggregation.P50))
                .every(Interval.WEEK)
                .by(List.of(Dimension.SESSION));

        assertSnapshot("totals-hidden", sql(query, rights));
    }

    @Test
    void theTextDoesNotDependOnValuesOrOnTheOrderOfFilters() {
        Map<Dimension, List<String>> one = new LinkedHashMap<>();
        one.put(Dimension.MODEL, List.of("a"));
        one.put(Dimension.PROVIDER, List.of("b", "c"));
        Map<Dimension, List<String>> other = new LinkedHashMap<>();
        other.put(Dimension.PROVIDER, List.of("x", "y", "z"));
        other.put(Dimension.MODEL, List.of("w"));

        assertThat(sql(AggregateQuery.of(filtered(one), Statistic.COST), Rights.EVERYTHING)
                        .numbered()
                        .text())
                .isEqualTo(sql(AggregateQuery.of(filtered(other), Statistic.COST), Rights.EVERYTHING)
                        .numbered()
                        .text());
    }

    private static CallFilter filtered(Map<Dimension, List<String>> values) {
        return new CallFilter(CALLS.projects(), CALLS.during(), Dimension.filter(values));
    }

    private static Sql sql(AggregateQuery query, Rights rights) {
        return TotalsSql.of(query, rights, rollup -> List.of());
    }

    private static List<String> sources(AggregateQuery query, TimeWindow... stale) {
        Sql sql = TotalsSql.of(query, Rights.EVERYTHING, rollup -> List.of(stale));
        Function<String, String> time = number -> sql.numbered()
                .parameters()
                .get(Integer.parseInt(number) - 1)
                .toString()
                .substring(8, 19);
        return Pattern.compile("FROM (?:calls_by_)?(\\w+).*?\\$(\\d+)::timestamptz.*?\\$(\\d+)::timestamptz")
                .matcher(sql.numbered().text())
                .results()
                .map(found -> found.group(1) + " " + time.apply(found.group(2)) + " " + time.apply(found.group(3)))
                .toList();
    }

    private static TimeWindow window(String from, String to) {
        return new TimeWindow(Instant.parse("2026-03-" + from + "Z"), Instant.parse("2026-03-" + to + "Z"));
    }
}
