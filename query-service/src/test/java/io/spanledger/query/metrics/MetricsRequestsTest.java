package io.spanledger.query.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.model.text.Json;
import io.spanledger.query.binding.RequestInput;
import io.spanledger.query.binding.RequestReader;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.metrics.MetricsRequests.GetSeries;
import io.spanledger.query.metrics.MetricsRequests.MetricBound;
import io.spanledger.query.metrics.MetricsRequests.MetricColumn;
import io.spanledger.query.metrics.MetricsRequests.QueryMetrics;
import io.spanledger.query.response.ApiJson;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.Comparison;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.TimeWindow;
import jakarta.validation.Validation;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetricsRequestsTest {
    private static final RequestReader READER =
            new RequestReader(Validation.buildDefaultValidatorFactory().getValidator());
    private static final Instant NOW = Instant.parse("2026-03-10T12:00:30Z");

    @Test
    void aQueryTakesShorthandsAndSymbols() {
        QueryMetrics query = read(QueryMetrics.class, """
                {"metrics": ["latency", {"name": "cost_usd", "aggregation": "MAX", "alias": "most"}], "group_by": "model,user,model",
                 "having": [{"metric": "most", "operator": ">=", "value": 1}], "filters": {"user_id": "Doe, Jo"}}""", NOW);

        assertThat(query.metrics())
                .containsExactly(
                        new MetricColumn("latency", null, null), new MetricColumn("cost_usd", Aggregation.MAX, "most"));
        assertThat(query.having()).containsExactly(new MetricBound("most", Comparison.GTE, BigDecimal.ONE));
        assertThat(query.groupBy().names()).containsExactly("model", "user");
        assertThat(query.filters().dimensions()).isEqualTo(Map.of("user_id", List.of("Doe, Jo")));
        assertThat(query.limit()).isEqualTo(1000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {}                                                  | metrics
        {"metrics": "a", "interval": "1y"}                  | interval
        {"metrics": "a", "aggregation": "median"}           | aggregation
        {"metrics": "a", "fill_value": "next"}              | fill_value
        {"metrics": "a", "group_by": "a,b,c,d,e,f,g"}       | group_by
        {"metrics": "a", "from": "now", "to": "now-1h"}     | to
        {"metrics": "a", "colour": "red"}                   | colour
        """)
    void anErrorNamesTheParameter(String json, String field) {
        assertThatThrownBy(() -> read(GetSeries.class, json, NOW))
                .isInstanceOfSatisfying(
                        ApiError.class, error -> assertThat(error.field()).isEqualTo(field));
    }

    @ParameterizedTest
    @ValueSource(strings = {"having", "order_by"})
    void aBoundOrAnOrderMustBeAnObjectThatNamesItsMetric(String member) {
        assertThatThrownBy(() -> read(
                        QueryMetrics.class, "{\"metrics\": [\"latency\"], \"" + member + "\": [\"latency\"]}", NOW))
                .isInstanceOfSatisfying(
                        ApiError.class, error -> assertThat(error.field()).isEqualTo("metric"));
    }

    @Test
    void aRelativeRangeIsTheSameRequestForTheCacheAtAnyTime() {
        String json = "{\"metrics\": \"latency\", \"from\": \"now-1h\"}";
        String first = ApiJson.text(read(GetSeries.class, json, NOW));

        assertThat(ApiJson.text(read(GetSeries.class, json, NOW.plusSeconds(5))))
                .isEqualTo(first);
        assertThat(ApiJson.text(read(GetSeries.class, json.replace("1h", "2h"), NOW)))
                .isNotEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {}                                         | 2026-03-02T00:00:00Z | 2026-03-10T12:01:00Z
        {"from": "2026-04-01"}                     | 2026-04-01T00:00:00Z | 2026-04-01T00:00:00Z
        {"to": "2026-01-01"}                       | 2026-01-01T00:00:00Z | 2026-01-01T00:00:00Z
        {"from": "now-1d", "to": "now"}            | 2026-03-09T12:00:30Z | 2026-03-10T12:00:30Z
        """)
    void anOpenBoundReachesAsFarAsTheLedgerAndAtLeastToNow(String json, Instant from, Instant to) {
        TimeWindow ledger =
                new TimeWindow(Instant.parse("2026-03-02T08:15:00Z"), Instant.parse("2026-03-03T00:00:00Z"));

        assertThat(read(RequestedRange.class, json, NOW).resolve(() -> Optional.of(ledger), NOW, Interval.UTC))
                .isEqualTo(new TimeWindow(from, to));
    }

    private static <T extends Record> T read(Class<T> type, String json, Instant now) {
        return READER.read(type, RequestInput.ofJson(Json.parseOrMissing(json), now));
    }
}
