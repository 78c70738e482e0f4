package io.spanledger.standalone;

import static io.spanledger.store.testing.TestTrace.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedProduct.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MetricsIT {
    private static final Instant DAY = Instant.parse("2026-03-02T00:00:00Z");
    private static final String RANGE = "&from=2026-03-02&to=2026-03-03";

    private final Client client;
    private final String project;

    /** Calls of $0.0035 at 00:00 (two) and 03:00, a failed one at 03:00, an unpriced one at 04:00, and one the day before. */
    MetricsIT(Product product) throws IOException {
        client = product.client();
        project = client.newProject();
        TestTrace first = new TestTrace(DAY);
        client.export(
                project,
                request(
                        first.chat(2, 1, 1000, 100),
                        first.chat(3, 1, 1000, 100),
                        at(3).chat(
                                        1,
                                        0,
                                        1000,
                                        100,
                                        "user.id",
                                        "bo",
                                        "team",
                                        "red",
                                        "tag.tags",
                                        List.of("a", "b"),
                                        "deployment.environment",
                                        "prod"),
                        TestTrace.failed(at(3).chat(1, 0, 0, 0, "error.type", "timeout")),
                        at(4).chat(1, 0, 10, 5, "gen_ai.response.model", "nobody-knows", "gen_ai.provider.name", "acme")
                                .removeAttributes(4),
                        at(-1).chat(1, 0, 1000, 100)));
        client.awaitWritten();
        client.export(project, request(first.span(1, 0, "root", "user.id", "al")));
        client.awaitWritten();
        client.api(
                        "POST",
                        "/traces/" + first.id() + "/evaluations",
                        "{\"evaluator_name\": \"e\", \"score\": 0.5, \"passed\": true}")
                .data();
    }

    @Test
    void theSummaryHasTheTotalsTheirPartsAndThePeriodBefore() {
        JsonNode reply = get("/costs/summary?compare_previous=true&group_by=user&period=hourly" + RANGE)
                .json();
        assertThat(texts(
                        reply.get("data"),
                        "/request_count",
                        "/total_cost/amount",
                        "/unpriced_calls",
                        "/tokens/total",
                        "/latency/p95",
                        "/errors/rate",
                        "/errors/by_type/0/type",
                        "/quality/avg_evaluation_score",
                        "/quality/pass_rate",
                        "/total_cost/by_model/0/percentage",
                        "/total_cost/by_user/0/user",
                        "/trend/0/amount",
                        "/trend/1/amount"))
                .containsExactly(
                        "5", "0.0105", "1", "3315", "500", "20", "timeout", "0.5", "100", "100", "al", "0.007", "0");
        assertThat(reply.at("/data/trend")).hasSize(24);
        assertThat(texts(reply.get("comparison"), "/previous_period/total_cost", "/change/total_cost/percentage"))
                .containsExactly("0.0035", "200");
        assertThat(get("/costs/summary?from=0001-01-01&to=9999-01-01")
                        .data()
                        .get("trend")
                        .findValuesAsText("amount"))
                .containsExactly("0.0035", "0.0105");
        assertThat(get("/metrics/summary?environment=prod")
                        .data()
                        .at("/total_cost/amount")
                        .asText())
                .isEqualTo("0.0035");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "user|al 0.007, bo 0.0035, null 0",
                "team|null 0.007, red 0.0035",
                "tag|null 0.007, a 0.0035, b 0.0035",
                "department|null 0.0105",
                "session|null 0.0105",
                "environment|null 0.007, prod 0.0035",
                "model|gpt-4o-2024-08-06 0.0105, nobody-knows 0"
            })
    void costsAreAttributed(String by, String expected) {
        JsonNode data = get("/costs/attribution?attribute_by=" + by + RANGE).data();
        assertThat(data.get("attribution")
                        .valueStream()
                        .map(row -> row.get("dimension").asText() + " "
                                + row.get("cost").asText()))
                .containsExactly(expected.split(", ", -1));
        assertThat(texts(data, "/total_cost", "/top_expensive_traces/0/user")).containsExactly("0.0105", "al");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "request_count||[2,2,1]",
                "token_usage||[2200,1100,15]",
                "prompt_tokens|&aggregation=max|[1000,1000,10]",
                "completion_tokens|&aggregation=avg|[100,50,5]",
                "latency|&aggregation=p99|[500,500,500]",
                "time_to_first_token||[]",
                "tokens_per_second||[200,200,10]",
                "error_rate||[0,50,0]",
                "success_rate|&aggregation=p95|[100,50,100]",
                "cost_usd|&fill_gaps=true|[0.007,0,0,0.0035,0,0]",
                "token_usage|&fill_gaps=true&fill_value=previous|[2200,2200,2200,1100,15,15]",
                "prompt_tokens|&aggregation=avg&fill_value=interpolate&status=success|[1000,1000,1000,1000,10,null]"
            })
    void aSeriesHasEachMetric(String metric, String more, String values) {
        assertThat(get("/metrics?from=2026-03-02&to=2026-03-02T06:00Z&interval=1h&metrics=" + metric
                                + Objects.toString(more, ""))
                        .data()
                        .at("/metrics/" + metric + "/values"))
                .hasToString(values);
    }

    @Test
    void groupsAreSeriesOfTheirOwnAndWeeksStartOnMonday() {
        JsonNode series = get("/metrics?metrics=request_count&interval=1w&group_by=model&from=2026-02-01&to=2026-04-01")
                .data()
                .at("/metrics/request_count");
        assertThat(series.at("/timestamps/1").asLong()).isEqualTo(DAY.toEpochMilli());
        assertThat(series.get("groups")
                        .valueStream()
                        .map(group -> group.at("/dimensions/model").asText() + group.get("values")))
                .containsExactly(TestTrace.MODEL + "[1,4]", "nobody-knows[1]");
    }

    @Test
    void aQueryGroupsBoundsAndSorts() {
        JsonNode data =
                client.api("POST", "/metrics/query?project_id=" + project, """
        {"time_range": {"from": "2026-03-02T00:00:00Z", "to": "2026-03-05T23:59:59Z"},
         "metrics": [{"name": "cost_usd", "aggregation": "sum", "alias": "total_cost"},
                     {"name": "latency", "aggregation": "p95", "alias": "p95_latency"},
                     {"name": "request_count", "aggregation": "count", "alias": "requests"}],
         "filters": {"provider": ["openai", "anthropic"], "status": "success"}, "group_by": ["provider", "user_id"],
         "having": [{"metric": "total_cost", "operator": "gt", "value": 0.001}],
         "order_by": [{"metric": "total_cost", "order": "asc"}], "limit": 10}""").data();
        assertThat(texts(
                        data,
                        "/total_results",
                        "/results/0/dimensions/user_id",
                        "/results/1/metrics/total_cost",
                        "/results/1/metrics/p95_latency",
                        "/results/1/metrics/requests"))
                .containsExactly("2", "bo", "0.007", "500", "2");
    }

    @Test
    void modelsAreCompared() {
        assertThat(texts(
                        get("/models/compare?" + RANGE).data(),
                        "/0/model",
                        "/0/cost",
                        "/0/errors/rate",
                        "/0/quality/pass_rate",
                        "/1/unpriced_calls",
                        "/1/quality/pass_rate"))
                .containsExactly(TestTrace.MODEL, "0.0105", "25", "100", "1", "null");
    }

    @Test
    void aForecastNeedsHistoryAndIgnoresWhatCameAfterItsDay() {
        assertThat(texts(get("/costs/forecast?as_of=2026-03-04").data(), "/method", "/total"))
                .containsExactly("insufficient_history", "null");
        String steady = client.newProject();
        client.export(
                steady,
                request(IntStream.range(-30, 5)
                        .mapToObj(day -> at(24 * day + 9).chat(1, 0, day < 0 ? 1000 : 90_000, 100))
                        .toList()));
        client.awaitWritten();
        JsonNode data = client.get("/costs/forecast?as_of=2026-03-02&horizon_days=10&project_id=" + steady)
                .data();
        assertThat(texts(data, "/total", "/daily/0/date", "/daily/9/amount", "/backtest_error"))
                .containsExactly("0.035", "2026-03-02", "0.0035", "0");
        assertThat(data.get("total").decimalValue())
                .isStrictlyBetween(
                        data.get("low").decimalValue(), data.get("high").decimalValue());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/metrics?metrics=latency&interval=1m&from=now-8d&to=now|10000",
                "/metrics?metrics=lattency|lattency",
                "/metrics?metrics=latency&group_by=colour|colour",
                "/metrics?metrics=latency&interval=0h|0h",
                "/metrics?metrics=latency&aggregation=p101|p101",
                "/metrics?from=now-1h|metrics",
                "/costs/summary?from=now&to=now-1h|before",
                "/costs/summary?period=hourly&from=2020-01-01|10000",
                "/costs/attribution?attribute_by=planet|planet",
                "/costs/forecast?horizon_days=0|horizon_days"
            })
    void badInputIsNamed(String route, String cause) {
        Client.Reply reply = get(route);
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.json().get("error").toString()).contains(cause);
    }

    private Client.Reply get(String route) {
        return client.get(route + "&project_id=" + project);
    }

    private static TestTrace at(int hour) {
        return new TestTrace(DAY.plus(Duration.ofHours(hour)));
    }

    static Stream<String> texts(JsonNode json, String... pointers) {
        return Arrays.stream(pointers).map(pointer -> json.at(pointer).asText());
    }
}
