package io.spanledger.standalone;

import static io.spanledger.store.testing.TestTrace.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedProduct.class)
class CacheIT {
    private final Client client;
    private final String project;
    private final TestTrace trace = new TestTrace();
    private final String route;

    CacheIT(Product product) throws IOException {
        client = product.client();
        project = client.newProject();
        route = "/costs/attribution?attribute_by=user&project_id=" + project;
        client.export(project, request(trace.chat(1, 0, 1000, 100, "user.id", "al")));
        client.awaitWritten();
    }

    @Test
    void anAnswerIsKeptForItsProjectUntilItIsOld() {
        assertThat(client.get(route).json().at("/meta/cached").asBoolean()).isFalse();
        await().until(() -> client.get(route).json().at("/meta/cached").asBoolean());
        assertThat(client.get(route, "Cache-Control", "no-cache")
                        .json()
                        .at("/meta/cached")
                        .asBoolean())
                .isFalse();
        assertThat(client.get(route.replace(project, client.newProject()))
                        .data()
                        .get("attribution"))
                .isEmpty();

        client.export(project, request(new TestTrace().chat(1, 0, 1000, 100)));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> client.get(route).data().get("total_cost").asText().equals("0.007"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/metrics?metrics=cost_usd,latency&group_by=team&fill_value=null&from=now-1h",
                "/metrics/summary?compare_previous=true&from=now-1d",
                "/metrics/query?",
                "/costs/summary?group_by=user,team",
                "/costs/attribution?attribute_by=team",
                "/costs/forecast?",
                "/models/compare?"
            })
    void everyReportComesFromTheCacheAsItWasComputed(String report) {
        String target = report + "&project_id=" + project;
        Supplier<JsonNode> ask = () -> (report.contains("query")
                        ? client.api("POST", target, "{\"metrics\": [\"cost_usd\"], \"interval\": \"1h\"}")
                        : client.get(target))
                .json();

        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            JsonNode computed = ask.get();
            JsonNode cached = ask.get();
            assertThat(List.of(
                            computed.at("/meta/cached").asText(),
                            cached.at("/meta/cached").asText()))
                    .containsExactly("false", "true");
            assertThat(List.of("/data", "/comparison", "/meta/time_range"))
                    .allMatch(path -> cached.at(path).equals(computed.at(path)));
        });
    }

    @Test
    void deletionAndRepricingCountAtOnceAlsoForConditionalRequests() {
        Client.Reply first = client.get(route);
        assertThat(client.get(route, "If-None-Match", first.header("ETag")).status())
                .isEqualTo(304);
        assertThat(client.get(route, "If-Modified-Since", first.header("Last-Modified"))
                        .status())
                .isEqualTo(304);

        client.api("DELETE", "/project/" + project + "/otel/traces", "{\"trace_ids\": [\"" + trace.id() + "\"]}");
        assertThat(client.get(route, "If-Modified-Since", first.header("Last-Modified"))
                        .data()
                        .toString())
                .doesNotContain("\"al\"");

        client.reprice(project);
        assertThat(client.get(route, "If-None-Match", first.header("ETag"))
                        .data()
                        .get("total_cost")
                        .asText())
                .isEqualTo("0.0011");
    }

    @Test
    void aTraceHasATagThatItsLogRecordsAndFeedbackMove() {
        String detail = "/traces/" + trace.id();
        String tag = client.get(detail).header("ETag");
        assertThat(client.get(detail, "If-None-Match", tag).status()).isEqualTo(304);
        client.export(
                project,
                "logs",
                TestSignals.logs(TestSignals.message(trace, "note", "x")).toByteArray());
        client.awaitWritten();
        String logged = client.get(detail, "If-None-Match", tag).header("ETag");
        client.api("POST", detail + "/feedback", "{\"rating\": 1}").data();
        assertThat(List.of(tag, logged, client.get(detail).header("ETag"))).doesNotHaveDuplicates();
    }

    @Test
    void repliesAreCompressedForWhoeverAsks() throws IOException {
        for (String each : List.of(route, "/traces?project_id=" + project)) {
            try (InputStream plain = new GZIPInputStream(new ByteArrayInputStream(
                    client.get(each, "Accept-Encoding", "gzip").bytes()))) {
                assertThat(Json.MAPPER.readTree(plain).get("data"))
                        .isEqualTo(client.get(each).data());
            }
        }
    }
}
