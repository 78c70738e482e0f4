package io.spanledger.standalone;

import static io.spanledger.store.testing.TestTrace.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedProduct.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TraceListIT {
    private Client client;
    private String project;

    @BeforeAll
    void sendThreeTraces(Product product) throws IOException {
        client = product.client();
        project = client.newProject();
        TestTrace a = new TestTrace(Instant.parse("2026-03-01T00:00:00Z").minusMillis(1));
        TestTrace b = new TestTrace(Instant.parse("2026-03-02T00:00:00Z").minusMillis(1));
        TestTrace c = new TestTrace();
        client.export(
                project,
                request(
                        a.chat(1, 0, 1000, 100, "user.id", "o'brien; --", "tag.tags", List.of("x", "y"))
                                .setName("a"),
                        TestTrace.failed(b.span(1, 0, "b", "session.id", "s1", "tag.tags", List.of("x"))),
                        b.chat(2, 1, 4000, 400),
                        b.span(
                                3,
                                1,
                                "unknown",
                                "gen_ai.operation.name",
                                "chat",
                                "gen_ai.request.model",
                                "home-made",
                                "gen_ai.usage.input_tokens",
                                5),
                        c.span(2, 1, "c", "deployment.environment.name", "staging")));
        client.awaitWritten();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            limit=1                                | c b a
            sort_order=asc&limit=2                 | a b c
            from=2026-03-02                        | c b
            to=2026-03-02                          | a
            from=2026-03-01T05:30:00%2B05:30&to=1772409600001 | b a
            from=2026-03-01T05:30:01+05:30         | c b
            from=now-1h                            | c
            status=error                           | b
            status=pending                         | c
            user_id=o%27brien%3B%20--              | a
            session_id=s1                          | b
            environment=staging                    | c
            model=home-made,other                  | b
            provider=openai                        | b a
            tags=x,y                               | a
            min_cost=0.0035&max_cost=0.0035        | a
            min_tokens=1101                        | b
            min_duration=501                       | b
            """)
    void filters(String parameters, String names) {
        assertThat(client.list("/traces?project_id=" + project + "&" + parameters))
                .extracting(row -> row.get("name").asText())
                .containsExactly(names.split(" "));
    }

    @Test
    void anUnpricedCallIsCountedBesideTheTotal() {
        JsonNode row =
                client.get("/traces?session_id=s1&project_id=" + project).data().get(0);
        assertThat(row.at("/cost/amount").asText()).isEqualTo("0.014");
        assertThat(row.at("/cost/unpriced_calls").asInt()).isEqualTo(1);
        assertThat(row.get("model").asText()).isEqualTo(TestTrace.MODEL);

        JsonNode cost =
                client.get("/traces/" + row.get("trace_id").asText()).data().at("/spans/2/cost");
        assertThat(cost.get("source").asText()).isEqualTo("unpriced");
        assertThat(cost.get("amount").isNull()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"asc", "desc"})
    void pagesShowEachRowOnceWhenTimesAndIdsTie(String order) {
        String user = "tie-" + order;
        Instant start = Instant.parse("2026-04-01T00:00:00Z");
        ExportTraceServiceRequest request = request(IntStream.range(0, 150)
                .mapToObj(
                        i -> new TestTrace(start.plusNanos(i < 100 ? 0 : 400L * i)).span(1, 0, "tie", "user.id", user))
                .toList());
        client.export(client.newProject(), request);
        client.export(client.newProject(), request);
        client.awaitWritten();

        assertThat(client.list("/traces?limit=7&user_id=" + user + "&sort_order=" + order))
                .extracting(row ->
                        row.get("project_id").asText() + row.get("trace_id").asText())
                .hasSize(300)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "from=yesterday, from",
        "limit=1001, limit",
        "limit=0, limit",
        "cursor=abc, cursor",
        "status=fine, status",
        "colour=red, colour",
        "min_cost=1e999999, min_cost",
        "trace_id=12, trace_id",
        "from=2026-02-02&to=2026-02-01, to",
        "user_id=a&user_id=b, user_id"
    })
    void namesABadParameter(String parameters, String culprit) {
        Client.Reply reply = client.get("/traces?" + parameters);

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.json().at("/error/code").asText()).isEqualTo("INVALID_PARAMETER");
        assertThat(reply.json().at("/error/field").asText()).isEqualTo(culprit);
    }

    @Test
    void whatIsNotThereIsA404() {
        assertThat(client.get("/traces/" + new TestTrace().id())
                        .json()
                        .at("/error/code")
                        .asText())
                .isEqualTo("TRACE_NOT_FOUND");
        assertThat(client.get("/traces?project_id=nowhere").status()).isEqualTo(404);
    }
}
