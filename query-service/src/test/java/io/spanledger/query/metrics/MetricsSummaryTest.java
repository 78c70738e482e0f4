package io.spanledger.query.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.response.ApiJson;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.RateLimitTier;
import io.spanledger.store.access.Rights;
import io.spanledger.store.access.Role;
import io.spanledger.store.alert.Period;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.testing.TestDatabase;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricsSummaryTest {
    private static final TestDatabase DB = TestDatabase.shared();
    private static final Rights WITHOUT_COST =
            new Rights(Role.ADMIN, null, List.of(Rights.ALL), Set.of(HiddenData.COST), RateLimitTier.ENTERPRISE);
    private static final Instant NOON = Instant.parse("2026-03-04T12:00:00Z");

    private static int project;

    @BeforeAll
    static void writeTwoCallsAndOneTheDayBefore() throws Exception {
        String id = DB.newProject();
        DB.write(
                id,
                new TestTrace(NOON.minus(Duration.ofDays(1))).chat(1, 0, 1000, 100),
                new TestTrace(NOON).chat(1, 0, 1000, 100, "user.id", "ann"),
                TestTrace.failed(new TestTrace(NOON).chat(1, 0, 3000, 300)));
        project = DB.projectKey(id);
    }

    @Test
    void eachDimensionIsAMemberOfItsName() {
        JsonNode json = read(Rights.EVERYTHING, Filter.all(), MetricsSummaryTest::summary);

        assertThat(json.at("/summary/total_cost/amount")).hasToString("0.014");
        assertThat(json.at("/summary/total_cost/by_user")).isEqualTo(Json.parseOrMissing("""
                [{"user": null, "amount": 0.0105, "list_cost": 0.0105, "percentage": 75, "requests": 1, "unpriced_calls": 0, "estimated_calls": 0},
                 {"user": "ann", "amount": 0.0035, "list_cost": 0.0035, "percentage": 25, "requests": 1, "unpriced_calls": 0, "estimated_calls": 0}]"""));
        assertThat(json.at("/summary/total_cost").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder(
                        "amount",
                        "list_cost",
                        "currency",
                        "prompt_cost",
                        "completion_cost",
                        "cache_savings",
                        "per_request",
                        "by_provider",
                        "by_model",
                        "by_user");
        assertThat(json.at("/comparison/change/total_cost")).hasToString("{\"absolute\":0.0105,\"percentage\":300}");
    }

    @Test
    void aCallWhoseInputIsAllCachedSavesWhatTheCacheTakesOff() throws Exception {
        String id = DB.newProject();
        DB.write(id, new TestTrace(NOON).chat(1, 0, 10_000, 100, "gen_ai.usage.cache_read.input_tokens", 10_000));

        try (ReadTransaction transaction = DB.database().read()) {
            CallFilter calls = new CallFilter(
                    List.of(DB.projectKey(id)), new TimeWindow(NOON, NOON.plusSeconds(60)), Filter.all());
            assertThat(new Totals(transaction, Rights.EVERYTHING)
                            .total(AggregateQuery.of(calls, Statistic.CACHE_SAVINGS))
                            .total(Statistic.CACHE_SAVINGS))
                    .isEqualByComparingTo("0.0125");
        }
    }

    @Test
    void aHiddenCostIsNullAndTheRestStays() {
        JsonNode json = read(WITHOUT_COST, Filter.all(), MetricsSummaryTest::summary);

        assertThat(List.of(
                        "/summary/total_cost",
                        "/summary/unpriced_calls",
                        "/comparison/previous_period/total_cost",
                        "/comparison/change/total_cost"))
                .allMatch(path -> json.at(path).isNull());
        assertThat(json.at("/summary/errors/rate")).hasToString("50");
        assertThat(json.at("/comparison/change/request_count/absolute")).hasToString("1");
    }

    @ParameterizedTest
    @CsvSource({
        "user, ann, 0.0035",
        "status, error, 0.0105",
        "model, gpt-4o-2024-08-06, 0.0105 0.0035",
        "service_tier, standard, 0.0105 0.0035",
        "agent, nobody, ''",
        "provider, other, ''",
        "project, other, ''"
    })
    void theTracesAreThoseOfTheFilteredCalls(String dimension, String value, String costs) {
        JsonNode traces = read(
                Rights.EVERYTHING,
                Dimension.filter(Map.of(Dimension.valueOf(dimension), List.of(value))),
                selected -> selected.traces().mostExpensive());

        assertThat(String.join(" ", traces.findValuesAsText("cost"))).isEqualTo(costs);
    }

    private static Compared<MetricsSummary> summary(SelectedCalls selected) {
        AggregateRow total = selected.total(CallFigures.STATISTICS);
        return new Compared<>(
                MetricsSummary.read(selected, total, List.of(Dimension.USER, Dimension.MODEL)),
                PeriodComparison.read(selected, total));
    }

    private static JsonNode read(Rights rights, Filter filter, Function<SelectedCalls, Object> report) {
        CallFilter calls = new CallFilter(List.of(project), Period.DAILY.around(NOON, Interval.UTC), filter);
        try (ReadTransaction transaction = DB.database().read()) {
            return Json.parseOrMissing(ApiJson.text(report.apply(
                    new SelectedCalls(transaction, rights, new Totals(transaction, rights), calls, Interval.UTC))));
        }
    }
}
