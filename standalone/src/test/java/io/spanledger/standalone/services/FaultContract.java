package io.spanledger.standalone.services;

import static io.spanledger.standalone.services.Pods.open;
import static io.spanledger.store.testing.TestTrace.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Cluster;
import io.spanledger.standalone.rig.Load;
import io.spanledger.standalone.rig.Monitoring;
import io.spanledger.standalone.rig.Workload;
import io.spanledger.store.testing.TestTrace;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults under load lose nothing. {@code -Dfaults=all} adds the slow ones. */
abstract class FaultContract {
    private static final boolean ALL = "all".equals(System.getProperty("faults"));

    private final Pods pods;
    private final Cluster cluster;
    private final Cluster.Member receiver;
    private final Cluster.Member query;

    FaultContract(Pods pods) {
        this.pods = pods;
        cluster = pods.cluster;
        receiver = pods.of("receiver").get(0);
        query = pods.of("query").get(0);
    }

    private interface Fault {
        void during(Load load) throws Exception;
    }

    @Test
    void replicasShareTheWorkAndTheOthersTakeOverFromThoseThatAreKilled() throws Exception {
        FeedFollowers followers = new FeedFollowers(pods);
        Map<String, Double> before = followers.work();
        List<Cluster.Member> killed =
                List.of(pods.of("consumer").get(0), pods.of("retention").get(0));
        String loaded = survives(load -> {
            followers.awaitMoreWorkOfEach(before);
            String project = query.client.newProject();
            List<TestTrace> traces = Stream.generate(TestTrace::new).limit(20).toList();
            traces.forEach(trace -> receiver.client.export(project, request(trace.chat(2, 1, 1000, 100))));
            traces.forEach(trace -> query.client.awaitTrace(project, trace.id(), 1));

            followers.killAtWork(killed);

            traces.forEach(trace -> receiver.client.export(project, request(trace.span(1, 0, "meanwhile"))));
            traces.forEach(trace -> query.client.awaitTrace(project, trace.id(), 2));
            followers.awaitCaughtUp(project, "meanwhile");
            for (Cluster.Member member : killed) {
                member.start();
            }
        });
        followers.awaitCaughtUp(loaded, "load");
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
                                probe("retention", "readiness"),
                                probe("retention", "liveness")))
                        .containsExactly(200, 200, 503, 200);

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
    void whileKafkaPausesAReceiverStaysReadyAndAsksForARetry() throws Exception {
        byte[] body = request(new TestTrace().span(1, 0, "retried")).toByteArray();
        List<ProcessHandle> broker = List.of(cluster.kafka().process());
        Cluster.signal("STOP", broker);
        try {
            CompletableFuture<Client.Reply> export =
                    CompletableFuture.supplyAsync(() -> receiver.client.post("/v1/traces", Client.PROTOBUF, body));
            await().until(() -> receiver.client
                    .get("/health")
                    .json()
                    .at("/data/kafka")
                    .asText()
                    .equals("down"));
            assertThat(List.of(probe("receiver", "readiness"), probe("query", "readiness")))
                    .containsOnly(200);
            assertThat(export.get().status()).isEqualTo(503);
            assertThat(export.get().header("Retry-After")).isNotNull();
        } finally {
            Cluster.signal("CONT", broker);
        }
        pods.awaitHealthy();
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
            for (Cluster.Member member : name.equals("kafka") ? List.of(cluster.kafka()) : pods.of(name)) {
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

    /** Returns the project of the load. */
    private String survives(Fault fault) throws Exception {
        String project = query.client.newProject();
        Load load = new Load(receiver.client, project, 1, Duration.ofMillis(80));
        try {
            load.awaitMore(200);
            query.client.awaitTraces(project);
            fault.during(load);
            pods.awaitHealthy();
            load.awaitMore(200);
        } finally {
            load.stop();
        }
        load.assertStored(query.client, project);
        cluster.topics.awaitBill(query.client, project);
        assertThat(query.client.get("/status").data().get("dead_letters").asInt(-1))
                .isZero();
        return project;
    }

    private int probe(String role, String kind) throws IOException {
        return open(pods.of(role).get(0), new Workload(role).probe(kind)).status();
    }
}
