package io.spanledger.store.totals;

import static io.spanledger.store.testing.TestTrace.failed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.store.access.AccessDenied;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.RateLimitTier;
import io.spanledger.store.access.Rights;
import io.spanledger.store.access.Role;
import io.spanledger.store.catalog.CallFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.testing.TestDatabase;
import io.spanledger.store.testing.TestTrace;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TotalsTest {
    private static final TestDatabase DB = TestDatabase.shared();
    private static final Rights WITHOUT_COST =
            new Rights(Role.ADMIN, null, List.of(Rights.ALL), Set.of(HiddenData.COST), RateLimitTier.ENTERPRISE);
    private static final Instant START = Instant.parse("2026-03-04T10:30:00Z");

    private static CallFilter calls;

    @BeforeAll
    static void writeThreeCalls() throws Exception {
        String project = DB.newProject();
        DB.write(
                project,
                new TestTrace(START).chat(1, 0, 1000, 100, "user.id", "ann"),
                new TestTrace(START).chat(1, 0, 1000, 100, "user.id", "bo"),
                failed(new TestTrace(START).chat(1, 0, 1000, 100)));
        calls = new CallFilter(
                List.of(DB.projectKey(project)),
                new TimeWindow(START.minusSeconds(200_000), START.plusSeconds(200_000)),
                Filter.all());
    }

    @Test
    void aHiddenStatisticIsNull() {
        AggregateQuery query = AggregateQuery.of(calls, Statistic.CALLS, Statistic.COST, Statistic.UNPRICED);

        assertThat(values(query, Rights.EVERYTHING)).containsExactly("[3, 0.0105, 0]");
        assertThat(values(query, WITHOUT_COST)).containsExactly("[3, null, null]");
    }

    @Test
    void everyAggregationOfCostIsHidden() {
        for (Aggregation how : Aggregation.values()) {
            assertThat(values(AggregateQuery.of(calls, Metric.COST_USD.statistic(how)), WITHOUT_COST))
                    .containsExactly("[null]");
        }
    }

    @Test
    void groupsCannotBeSortedOrBoundedByAHiddenStatistic() {
        AggregateQuery query = AggregateQuery.of(calls, Statistic.COST).by(List.of(Dimension.USER));
        AggregateQuery bounded =
                query.where(List.of(new AggregateQuery.Bound(Statistic.COST, Comparison.GT, BigDecimal.ZERO)));

        assertThatThrownBy(() -> values(query.top(1, Statistic.COST), WITHOUT_COST))
                .isInstanceOf(AccessDenied.class);
        assertThatThrownBy(() -> values(bounded, WITHOUT_COST)).isInstanceOf(AccessDenied.class);
    }

    @Test
    void anyTreeOfDimensionsFiltersTheCalls() {
        Filter ann = Filter.equal(CallFields.USER, "ann");
        Filter failed = Filter.equal(CallFields.STATUS, "error");

        assertThat(count(ann)).containsExactly("[1]");
        assertThat(count(new Filter.Not(ann))).containsExactly("[2]");
        assertThat(count(new Filter.Not(failed))).containsExactly("[2]");
        assertThat(count(new Filter.Not(new Filter.Any(List.of(ann, failed))))).containsExactly("[1]");
    }

    @Test
    void everyStatisticCanBeGroupedByEveryDimension() {
        List<Statistic> statistics = Stream.of(Metric.values())
                .flatMap(metric -> metric.aggregations().stream().map(metric::statistic))
                .toList();
        List<Statistic> ofRollups =
                statistics.stream().filter(one -> one.ofRollup() != null).toList();
        for (Dimension dimension : Dimension.builtIn()) {
            for (List<Statistic> asked :
                    List.of(statistics, ofRollups, List.of(Statistic.CALLS, Statistic.unnamed(dimension)))) {
                assertThat(groups(AggregateQuery.of(calls, asked).by(List.of(dimension)), Rights.EVERYTHING).stream()
                                .mapToInt(group -> group.total(Statistic.CALLS).intValue())
                                .sum())
                        .as(dimension.key())
                        .isEqualTo(3);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1m", "7m", "5h", "1d", "3d", "1w", "9999w", "1mo"})
    void theDatabaseHasTheSameBucketsAsTheCode(String width) {
        CallFilter ever = calls.within(
                new TimeWindow(Instant.parse("0001-01-01T00:00:00Z"), Instant.parse("9999-01-01T00:00:00Z")));
        for (String zone : List.of("UTC", "America/New_York", "Asia/Kathmandu", "Pacific/Kiritimati")) {
            Interval interval = Interval.parse(width).orElseThrow().in(ZoneId.of(zone));
            for (CallFilter asked : List.of(calls, ever)) {
                assertThat(groups(AggregateQuery.of(asked, Statistic.CALLS).every(interval), Rights.EVERYTHING))
                        .as(zone)
                        .extracting(AggregateRow::time)
                        .containsExactly(interval.floor(START));
            }
        }
    }

    private static List<String> count(Filter filter) {
        return values(
                AggregateQuery.of(new CallFilter(calls.projects(), calls.during(), filter), Statistic.CALLS),
                Rights.EVERYTHING);
    }

    private static List<String> values(AggregateQuery query, Rights rights) {
        return groups(query, rights).stream()
                .map(group ->
                        query.statistics().stream().map(group::value).toList().toString())
                .toList();
    }

    private static List<AggregateRow> groups(AggregateQuery query, Rights rights) {
        try (ReadTransaction transaction = DB.database().read()) {
            return new Totals(transaction, rights).groups(query);
        }
    }
}
