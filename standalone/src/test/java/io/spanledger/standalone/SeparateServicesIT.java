package io.spanledger.standalone;

import static io.spanledger.standalone.rig.TestTrace.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.exporter.otlp.trace.OtlpGrpcSpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Cluster;
import io.spanledger.standalone.rig.Load;
import io.spanledger.standalone.rig.Monitoring;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.Socket;
import io.spanledger.standalone.rig.TestTrace;
import io.spanledger.standalone.rig.Workload;
import io.spanledger.store.settings.DatabaseUrl;
import io.spanledger.store.sql.Statements;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The services as the Kubernetes manifests run them, started together on empty servers, and faults under load.
 * {@code -Dfaults=all} adds the slow ones.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SeparateServicesIT {
    private static final boolean ALL = "all".equals(System.getProperty("faults"));

    private final Map<String, List<Cluster.Member>> roles = new HashMap<>();
    private Cluster cluster;
    private Cluster.Member receiver;
    private List<Cluster.Member> writers;
    private Cluster.Member query;
    private Cluster.Member secondQuery;
    private Cluster.Member retention;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        cluster = new Cluster(folder);
        // What takes load stays on loopback. The retention service listens as a pod does.
        String host = "SPANLEDGER_HOST";
        receiver = deploy("receiver", Map.of(host, "127.0.0.1", "SPANLEDGER_INGEST_MAX_BACKLOG_BYTES", "20000000"))
                .get(0);
        writers = deploy("consumer", Map.of(host, "127.0.0.1"));
        List<Cluster.Member> queries = deploy(
                "query",
                Map.of(host, "127.0.0.1", "SPANLEDGER_DB_READ_URL", cluster.settings.get("SPANLEDGER_DB_URL")));
        query = queries.get(0);
        secondQuery = queries.get(1);
        retention = deploy("retention", Map.of()).get(0);
        awaitHealthy();
    }

    @AfterAll
    void stop() throws Exception {
        cluster.close();
    }

    private interface Fault {
        void during(Load load) throws Exception;
    }

    @Test
    void everyProcessPassesTheProbesOfItsManifest() throws Exception {
        assertThat(writers).hasSize(2);
        for (String role : roles.keySet()) {
            for (String kind : List.of("startup", "liveness", "readiness")) {
                String path = new Workload(role).probe(kind);
                await().atMost(Duration.ofMinutes(1))
                        .pollDelay(Duration.ZERO)
                        .untilAsserted(() -> assertThat(roles.get(role))
                                .as("%s of %s", kind, role)
                                .extracting(member -> open(member, path).status())
                                .containsOnly(200));
            }
        }
    }

    @Test
    void whatEitherReceiverTakesIsReadAndBilledAlikeOnBothQueryReplicas() throws Exception {
        String project = query.client.newProject();
        String key = query.client.newKey("\"role\": \"ingest\", \"projects\": [\"" + project + "\"]");
        List<String> traces = new ArrayList<>();
        for (Cluster.Member member : roles.get("receiver")) {
            for (String prefix : List.of("", "/otel/" + project, "/api/public/otel", "/api/otel")) {
                TestTrace trace = new TestTrace();
                byte[] body = request(trace.chat(1, 0, 1000, 100)).toByteArray();
                assertThat(member.client
                                .withKey(key)
                                .post(prefix + "/v1/traces", Client.PROTOBUF, body)
                                .status())
                        .isEqualTo(200);
                traces.add(trace.id());
            }
            traces.add(sendByGrpc(member, key));
        }
        for (Cluster.Member replica : roles.get("query")) {
            traces.forEach(id -> assertThat(replica.client
                            .awaitTrace(project, id, 1)
                            .get("total_cost")
                            .asText())
                    .isEqualTo("0.0035"));
        }
        for (Cluster.Member replica : roles.get("query")) {
            assertThat(replica.client
                            .get("/costs/summary?project_id=" + project)
                            .data()
                            .at("/total_cost/amount")
                            .decimalValue())
                    .isEqualByComparingTo(new BigDecimal("0.0035").multiply(BigDecimal.valueOf(traces.size())));
            assertThat(open(replica, "/traces").header("Content-Type")).startsWith("text/html");
        }
    }

    @Test
    void aKeyRevokedOnOneReplicaIsRefusedByTheOthers() {
        JsonNode made =
                query.client.api("POST", "/keys", "{\"role\": \"admin\"}").data();
        String key = made.get("key").asText();
        byte[] body = request(new TestTrace().span(1, 0, "revoked")).toByteArray();
        Supplier<List<Integer>> statuses = () -> List.of(
                secondQuery.client.withKey(key).get("/traces?limit=1").status(),
                receiver.client
                        .withKey(key)
                        .post("/v1/traces", Client.PROTOBUF, body)
                        .status());
        assertThat(statuses.get()).containsOnly(200);
        assertThat(query.client
                        .api("DELETE", "/keys/" + made.get("id").asText(), "")
                        .status())
                .isBetween(200, 204);
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> assertThat(statuses.get()).containsOnly(401));
    }

    @Test
    void linksAndTheAuditLogFollowWhatTheIngressSays() {
        String job = query.client.export("{\"limit\": 1}").get("job_id").asText();
        Client.Reply reply = secondQuery.client.get(
                "/export/jobs/" + job, "X-Forwarded-Proto", "https", "X-Forwarded-For", "203.0.113.7");
        assertThat(reply.data().get("download_url").asText()).startsWith("https://");
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(query.client
                                .get("/audit?request_id=" + reply.header("X-Request-Id"))
                                .data()
                                .at("/0/ip_address")
                                .asText())
                        .isEqualTo("203.0.113.7"));
    }

    @Test
    void whatTheAlertRulesAndTheDashboardAskForIsServed() throws Exception {
        String path = Monitoring.path();
        assertThat(open(retention, path).status()).isEqualTo(401);
        String key = query.client.newKey("\"role\": \"viewer\", \"permissions\": [\"read:metrics\"]");
        // Some series begin with their first event.
        TestTrace trace = new TestTrace();
        receiver.client.export("default", request(trace.span(1, 0, "counted")));
        query.client.awaitTrace("default", trace.id(), 1);
        query.client.get("/costs/summary").data();
        assertThat(receiver.client
                        .post("/v1/traces", Client.PROTOBUF, new byte[] {-1})
                        .status())
                .isEqualTo(400);

        List<String> scrape = new ArrayList<>();
        members().forEach(member -> {
            Client.Reply reply = member.client.withKey(key).call("GET", path, HttpRequest.BodyPublishers.noBody());
            assertThat(reply.status()).isEqualTo(200);
            scrape.addAll(new String(reply.bytes(), UTF_8).lines().toList());
        });
        assertThat(Monitoring.queries())
                .hasSizeGreaterThan(20)
                .flatMap(asked -> Monitoring.missing(asked, scrape))
                .isEmpty();
        assertThat(Monitoring.missing("max(spanledger_lag) > 1 or spanledger_streams{kind=\"a\"}", scrape))
                .containsExactly("spanledger_lag", "spanledger_streams{kind=\"a\"}");
    }

    @Test
    void aWriterIsKilledAndTheOtherTakesOver() throws Exception {
        survives(load -> {
            writers.get(0).kill();
            String project = query.client.newProject();
            List<TestTrace> traces = Stream.generate(TestTrace::new).limit(20).toList();
            traces.forEach(trace -> receiver.client.export(project, request(trace.span(1, 0, "meanwhile"))));
            traces.forEach(trace -> query.client.awaitTrace(project, trace.id(), 1));
            writers.get(0).start();
        });
    }

    @Test
    void theDatabasePausesAndTheBacklogFills() throws Exception {
        Client sender = receiver.client.withKey(query.client.newKey("\"role\": \"ingest\""));
        byte[] large = request(new TestTrace().span(1, 0, "large", "padding", "x".repeat(1 << 20)))
                .toByteArray();
        sender.export("default", "traces", large);
        survives(load -> {
            List<ProcessHandle> postgres = cluster.postgres();
            Cluster.signal("STOP", postgres);
            try {
                load.awaitMore(500);
                assertThat(sender.post("/v1/traces", Client.PROTOBUF, large).status())
                        .isEqualTo(200);
                assertThat(List.of(
                                probe("receiver", "readiness"),
                                probe("query", "readiness"),
                                probe("query", "liveness")))
                        .containsExactly(200, 503, 200);
                assertThat(new String(open(receiver, Monitoring.path()).bytes(), UTF_8))
                        .containsPattern("spanledger_part_up\\{part=\"database\",?} 0")
                        .containsPattern("spanledger_part_up\\{part=\"kafka\",?} 1");
                await().atMost(Duration.ofMinutes(2))
                        .until(() -> sender.post("/v1/traces", Client.PROTOBUF, large)
                                        .status()
                                == 503);
                load.awaitRefusal();
            } finally {
                Cluster.signal("CONT", postgres);
            }
        });
    }

    @Test
    void withoutRedisAnswersAreRightAndRatesStillLimited() throws Exception {
        Client limited = query.client.withKey(query.client.newKey("\"role\": \"viewer\", \"tier\": \"basic\""));
        survives(load -> {
            Cluster.signal("STOP", List.of(cluster.redis()));
            try {
                assertThat(IntStream.range(0, 2000)
                                .map(i -> limited.get("/me").status())
                                .anyMatch(status -> status == 429))
                        .isTrue();
                assertThat(query.client
                                .get("/costs/summary?user=load")
                                .data()
                                .at("/total_cost/amount")
                                .decimalValue())
                        .isPositive();
            } finally {
                cluster.redis().destroyForcibly();
            }
        });
        await().atMost(Duration.ofMinutes(1))
                .until(() -> query.client
                        .get("/costs/summary")
                        .json()
                        .at("/meta/cached")
                        .asBoolean());
    }

    @ParameterizedTest
    @ValueSource(strings = {"receiver", "consumer", "query", "retention", "kafka", "postgres"})
    @EnabledIfSystemProperty(named = "faults", matches = "all")
    void aProcessIsKilled(String name) throws Exception {
        survives(load -> {
            if (name.equals("postgres")) {
                cluster.postgres().forEach(ProcessHandle::destroyForcibly);
                return;
            }
            for (Cluster.Member member : name.equals("kafka") ? List.of(cluster.kafka()) : roles.get(name)) {
                member.kill();
                member.start();
            }
        });
    }

    @Test
    void moreTextThanTheHeapHoldsIsSearchedAndExportedWhole() throws Exception {
        int count = ALL ? 1_000 : 110;
        String project = query.client.newProject();
        for (int i = 0; i < count; i++) {
            byte[] body = request(new TestTrace()
                            .span(
                                    1,
                                    0,
                                    "big",
                                    "openinference.span.kind",
                                    "CHAIN",
                                    "input.value",
                                    ("word" + i + " ").repeat(300_000).substring(0, 1_790_000) + "-".repeat(210_000)
                                            + " needle"))
                    .toByteArray();
            await().pollDelay(Duration.ZERO)
                    .atMost(Duration.ofMinutes(2))
                    .until(() -> receiver.client
                                    .post("/otel/" + project + "/v1/traces", Client.PROTOBUF, body)
                                    .status()
                            == 200);
        }
        query.client.awaitWritten();
        assertThat(query.client.list("/traces?search=needle&limit=100&project_id=" + project))
                .hasSize(count);

        JsonNode job = query.client.export("{\"project_id\": \"" + project
                + "\", \"format\": \"jsonl\", \"compression\": \"gzip\", \"include\": [\"contents\"]}");
        try (var lines = new BufferedReader(new InputStreamReader(
                new GZIPInputStream(new ByteArrayInputStream(query.client.download(job))), UTF_8))) {
            assertThat(lines.lines()
                            .map(line -> Json.parseOrMissing(line)
                                    .at("/spans/0/attributes/input.value")
                                    .asText()
                                    .length()))
                    .hasSize(count)
                    .containsOnly(2_000_007);
        }
    }

    @Test
    void upOnTheSameServersIsOneMoreReplica(@TempDir Path folder) throws Exception {
        try (Product product = new Product(folder)) {
            product.settings.putAll(cluster.settings);
            Client client = product.start();
            TestTrace trace = new TestTrace();
            try (Socket onAnotherReplica = new Socket(query.client)) {
                onAnotherReplica.subscribe("traces", "\"name\": \"elsewhere\"");
                client.export("default", request(trace.span(1, 0, "elsewhere")));
                assertThat(onAnotherReplica.next().at("/data/trace_id").asText())
                        .isEqualTo(trace.id());
            }
            JsonNode job = client.export("{\"limit\": 1}");
            assertThat(query.client.download(job)).isNotEmpty().isEqualTo(client.download(job));
            String key = client.newKey("\"role\": \"viewer\", \"tier\": \"basic\"");
            await().atMost(Duration.ofMinutes(1))
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> client.withKey(key).get("/me").status() == 429);
            assertThat(Integer.parseInt(query.client.withKey(key).get("/me").header("X-RateLimit-Remaining")))
                    .isLessThan(100);
            assertThat(product.data.toFile().list()).containsExactlyInAnyOrder("lock", "logs");
        }
    }

    @Test
    void theRetentionServiceRemovesOldTracesOnRequestAndExpiredExports() throws Exception {
        Client client = query.client;
        String project = client.newProject();
        receiver.client.export(
                project, request(new TestTrace(Instant.now().minus(Duration.ofDays(31))).chat(1, 0, 1000, 100)));
        client.awaitTraces(project);
        String job = "/export/jobs/"
                + client.export("{\"project_id\": \"" + project + "\"}")
                        .get("job_id")
                        .asText();
        String run = "/retention/run/"
                + client.api("POST", "/retention/run", "").data().get("id").asText();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> client.get(run).data().get("status").asText().equals("completed"));
        assertThat(client.get("/traces?project_id=" + project).data()).isEmpty();
        assertThat(client.get("/costs/summary?project_id=" + project)
                        .data()
                        .at("/total_cost/amount")
                        .asText())
                .isEqualTo("0.0035");

        DatabaseUrl url = DatabaseUrl.parse(cluster.settings.get("SPANLEDGER_DB_URL"));
        try (Connection database = url.source().getConnection()) {
            Statements.execute(database, "UPDATE exports SET expires_at = now()");
            assertThat(client.get(job + "/download").status()).isEqualTo(410);
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> Statements.query(database, row -> true, "SELECT FROM export_parts")
                            .isEmpty());
        }
    }

    private void survives(Fault fault) throws Exception {
        String project = query.client.newProject();
        Load load = new Load(receiver.client, project, 1, Duration.ofMillis(80));
        try {
            load.awaitMore(200);
            query.client.awaitTraces(project);
            fault.during(load);
            awaitHealthy();
            load.awaitMore(200);
        } finally {
            load.stop();
        }
        load.assertStored(query.client, project);
        cluster.topics.awaitBill(query.client, project);
        assertThat(query.client.get("/status").data().get("dead_letters").asInt(-1))
                .isZero();
    }

    private List<Cluster.Member> deploy(String role, Map<String, String> own) throws IOException {
        roles.put(role, cluster.deploy(new Workload(role), own));
        return roles.get(role);
    }

    private Stream<Cluster.Member> members() {
        return roles.values().stream().flatMap(List::stream);
    }

    private void awaitHealthy() {
        members().forEach(Cluster.Member::awaitHealthy);
    }

    private int probe(String role, String kind) throws IOException {
        return open(roles.get(role).get(0), new Workload(role).probe(kind)).status();
    }

    /** Without a key. */
    private static Client.Reply open(Cluster.Member member, String path) {
        return member.client.withKey(null).call("GET", path, HttpRequest.BodyPublishers.noBody());
    }

    /** One call by the official exporter. Returns its trace's id. */
    private static String sendByGrpc(Cluster.Member member, String key) {
        try (SdkTracerProvider provider = SdkTracerProvider.builder()
                .addSpanProcessor(SimpleSpanProcessor.create(OtlpGrpcSpanExporter.builder()
                        .setEndpoint("http://127.0.0.1:" + member.grpcPort())
                        .addHeader("Authorization", "Bearer " + key)
                        .build()))
                .build()) {
            Span call = provider.get("test")
                    .spanBuilder("chat")
                    .setAttribute("gen_ai.operation.name", "chat")
                    .setAttribute("gen_ai.request.model", TestTrace.MODEL)
                    .setAttribute("gen_ai.usage.input_tokens", 1000)
                    .setAttribute("gen_ai.usage.output_tokens", 100)
                    .startSpan();
            call.end();
            return call.getSpanContext().getTraceId();
        }
    }
}
