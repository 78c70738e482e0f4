package io.spanledger.standalone.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Launched;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.Recordings;
import io.spanledger.standalone.rig.Shop;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Records a release, with {@code -Drelease=VERSION}: some of everything that can be stored, and how it reads. */
@EnabledIfSystemProperty(named = "release", matches = ".+", disabledReason = "It runs once for each release")
class RecordReleaseIT {
    private static final Instant LARGE_DAY = Instant.parse("2025-01-15T10:00:00Z");

    @Test
    void record(@TempDir Path folder) throws Exception {
        Release release = Release.create(System.getProperty("release"));
        try (Product product = new Product(folder)) {
            Client client = product.start();
            Shop shop = new Shop(product);
            fill(client, shop);
            fillLarge(client);
            try (Writer out =
                    new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(release.answers())), UTF_8)) {
                for (String route : routes(client, shop.project)) {
                    out.write(Json.text(Json.object().put("route", route).set("answer", Release.ask(client, route)))
                            + "\n");
                }
            }
            Files.writeString(release.openApi(), Json.text(OpenApiGrowsTest.current()) + "\n");
            Launched backup = product.run("backup", release.backup());
            assertThat(backup.exitStatus()).as(backup::output).isZero();
        }
    }

    private static void fill(Client client, Shop shop) throws IOException {
        String project = shop.project;
        // Or a run of retention could take the traces away under the test.
        client.api("PATCH", "/projects/" + project, "{\"retention_days\": 36500}")
                .data();
        for (String name : Recordings.names()) {
            for (Recordings.Request sent : Recordings.requests(name)) {
                assertThat(client.post(
                                        "/otel/" + project + "/v1/" + sent.signal(),
                                        sent.contentType(),
                                        sent.body().toByteArray())
                                .status())
                        .isEqualTo(200);
            }
        }
        client.export(project, "metrics", TestSignals.metrics(1.5).toByteArray());
        TestTrace deleted = new TestTrace(Shop.DAY);
        client.export(project, TestTrace.request(deleted.chat(1, 0, 1000, 100)));
        client.awaitWritten();
        assertThat(client.api(
                                "DELETE",
                                "/project/" + project + "/otel/traces",
                                "{\"trace_ids\": [\"" + deleted.id() + "\"]}")
                        .status())
                .isBetween(200, 204);

        String trace = "/traces/" + shop.weather.id();
        Map.of(
                        trace + "/feedback?project_id=#",
                        "{'rating': 4, 'comment': 'Tab\\t, line\\n, \\\\N and 日本語'}",
                        trace + "/evaluations?project_id=#",
                        "{'evaluator_name': 'tone', 'score': 0.25, 'passed': true}",
                        "/prices",
                        "{'project_id': '#', 'model': 'own', 'per_million': {'input': 0.123456, 'output': 2}}",
                        "/budgets",
                        "{'project_id': '#', 'name': 'Month', 'amount': 100, 'period': 'monthly'}",
                        "/monitors",
                        "{'project_id': '#', 'name': 'Errors', 'metric': 'error_rate', 'aggregation': 'avg', 'window': '1h', 'operator': 'gt', 'value': 50}",
                        "/keys",
                        "{'name': 'Finance', 'role': 'billing', 'projects': ['#'], 'hide': ['input']}")
                .forEach((route, body) -> client.api(
                                "POST", route.replace("#", project), Shop.json(body.replace("#", project)))
                        .data());
        await().atMost(Duration.ofMinutes(2))
                .until(() -> client.get("/status").data().get("text_index_lag").asInt() == 0);
    }

    /** Enough for the formats that only a large project has: blocks of the text index, and a trace that is counted in parts. */
    private static void fillLarge(Client client) throws IOException {
        client.api("POST", "/projects", Shop.json("""
                        {'id': 'large', 'retention_days': 36500, 'dimensions': [{'name': 'tenant', 'attributes': ['app.tenant']}]}""")).data();
        client.api(
                        "POST",
                        "/discounts",
                        Shop.json(
                                "{'project_id': 'large', 'provider': 'openai', 'percent': 10, 'valid_from': '2020-01-01'}"))
                .data();
        client.export(
                "large",
                "logs",
                TestSignals.logs(IntStream.range(0, 1_000)
                                .mapToObj(i -> LogRecord.newBuilder()
                                        .setTimeUnixNano(Times.nanos(LARGE_DAY.plusSeconds(i)))
                                        .setBody(AnyValue.newBuilder().setStringValue("line" + i)))
                                .toArray(LogRecord.Builder[]::new))
                        .toByteArray());
        TestTrace agent = new TestTrace(LARGE_DAY);
        for (int[] ids : List.of(new int[] {2, 260}, new int[] {260, 262}, new int[] {262, 264})) {
            client.export(
                    "large",
                    TestTrace.request(IntStream.range(ids[0], ids[1])
                            .mapToObj(id -> agent.chat(
                                    id, 1, id, 1, "app.tenant", "t" + id % 2, "gen_ai.input.messages", "step" + id))
                            .toList()));
            client.awaitWritten();
        }
        await().atMost(Duration.ofMinutes(2))
                .until(() -> !client.list("/traces?project_id=large")
                                .get(0)
                                .get("signals_incomplete")
                                .asBoolean()
                        && client.get("/status").data().get("text_index_lag").asInt() == 0);
    }

    private static List<String> routes(Client client, String project) {
        String of = "project_id=" + project;
        String period = "&from=2026-01-01&to=2027-01-01";
        List<String> routes = new ArrayList<>(List.of(
                "/projects/" + project,
                "/keys",
                "/logs?project_id=large&search=line500",
                "/traces?project_id=large&search=step263",
                "/discounts?project_id=large",
                "/costs/attribution?project_id=large&attribute_by=tenant&from=2025-01-01&to=2025-02-01",
                "/prices?" + of,
                "/budgets?" + of,
                "/monitors?" + of,
                "/logs?limit=1000&" + of,
                "/traces?limit=1000&" + of,
                "/traces?search=paris&" + of,
                "/costs/summary?" + of + period,
                "/costs/attribution?attribute_by=user&" + of + period,
                "/metrics?metrics=queue&" + of + "&from=2026-05-31&to=2026-06-02",
                "/project/" + project + "/otel/sessions"));
        for (JsonNode trace : client.list("/traces?" + of)) {
            String id = trace.get("trace_id").asText();
            routes.add("/traces/" + id + "?" + of);
            routes.add("/project/" + project + "/otel/traces/" + id + "/messages");
        }
        return routes;
    }
}
