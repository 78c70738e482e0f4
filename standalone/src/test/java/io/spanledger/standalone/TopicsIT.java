package io.spanledger.standalone;

import static io.spanledger.store.testing.TestTrace.request;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.spanledger.model.text.Json;
import io.spanledger.runtime.kafka.Topics;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Launched;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.standalone.rig.TopicReader;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedProduct.class)
class TopicsIT {
    private final Product product;
    private final Client client;
    private final String project;
    private final TopicReader topics;
    private final TestTrace trace = new TestTrace(Instant.now());

    TopicsIT(Product product) throws IOException {
        this.product = product;
        client = product.client();
        project = client.newProject();
        topics = TopicReader.of(product);
    }

    @Test
    void everyChangeIsPublishedByItsSchemaAndWithoutContent() throws Exception {
        client.export(
                project,
                request(trace.span(
                        1,
                        0,
                        "agent",
                        "gen_ai.operation.name",
                        "invoke_agent",
                        "gen_ai.usage.input_tokens",
                        1000,
                        "user.id",
                        "al")));
        String wrapper = await(Topics.CALLS, calls -> !calls.isEmpty())
                .keySet()
                .iterator()
                .next();
        client.export(project, request(TestTrace.failed(trace.chat(2, 1, 1000, 100, "gen_ai.prompt", "a secret"))));
        assertThat(await(
                                Topics.CALLS,
                                calls -> calls.size() == 2 && calls.get(wrapper).isMissingNode())
                        .toString())
                .contains("\"cost\":0.0035", trace.id())
                .doesNotContain("secret");
        assertThat(await(Topics.TRACES, traces -> traces.toString().contains("\"span_count\":2")))
                .containsOnlyKeys(project + "/" + trace.id());
        client.api("POST", "/budgets", "{\"project_id\": \"" + project + "\", \"amount\": 0.001}")
                .data();
        await(Topics.ALERTS, alerts -> !alerts.isEmpty());

        client.api("DELETE", "/project/" + project + "/otel/traces", "{\"trace_ids\": [\"" + trace.id() + "\"]}");
        await(Topics.TRACES, traces -> traces.values().stream().allMatch(JsonNode::isMissingNode));
        assertThat(await(Topics.CALLS, calls -> !calls.toString().contains(trace.id()))
                        .toString())
                .contains("\"cost\":0.0035")
                .doesNotContain("\"al\"");
        client.api("DELETE", "/projects/" + project, "");
        await(Topics.CALLS, calls -> calls.values().stream().allMatch(JsonNode::isMissingNode));
    }

    @Test
    void theExamplesFollowACorrection(@TempDir Path folder) throws Exception {
        Map<String, String> settings = Map.of(
                "SPANLEDGER_ADMIN_KEY",
                Product.KEY,
                "SPANLEDGER_KEY",
                Product.KEY,
                "SPANLEDGER_URL",
                "http://127.0.0.1:" + product.httpPort);
        List<String> pull = List.of(
                "python3",
                Launched.ROOT + "/examples/incremental-pull/pull.py",
                project,
                folder.resolve("state").toString());
        TestTrace other = new TestTrace();
        client.export(
                project,
                request(trace.chat(1, 0, 1000, 100, "user.id", "al"), other.chat(1, 0, 1000, 100, "user.id", "bo")));
        topics.awaitBill(client, project);
        assertThat(run(settings, pull)).contains(trace.id(), other.id());

        client.export(project, request(trace.chat(1, 0, 2000, 200, "user.id", "bo")));
        client.awaitWritten();
        topics.awaitBill(client, project);
        assertThat(run(settings, pull)).contains(trace.id(), "0.007").doesNotContain(other.id());
        String libraries = Arrays.stream(System.getProperty("java.class.path").split(":", -1))
                .filter(jar -> jar.matches(".*(kafka-clients|jackson/core|slf4j-api).*"))
                .collect(joining(":"));
        assertThat(run(
                        settings,
                        List.of(
                                System.getProperty("java.home") + "/bin/java",
                                "-cp",
                                libraries,
                                Launched.ROOT + "/examples/user-spend/UserSpend.java",
                                topics.address(),
                                "--once")))
                .contains(project + "/al $0\n", project + "/bo $0.0105\n");
    }

    private static String run(Map<String, String> settings, List<String> command) throws Exception {
        try (Launched example = new Launched(settings, command)) {
            assertThat(example.exitStatus()).as(example::output).isZero();
            return example.output();
        }
    }

    private Map<String, JsonNode> await(String topic, Predicate<Map<String, JsonNode>> condition) throws IOException {
        Map<String, JsonNode> values = Awaitility.await()
                .atMost(Duration.ofMinutes(1))
                .until(() -> topics.lastValues(topic, project), condition);
        String schema = Files.readString(Launched.ROOT.resolve("docs/schemas/" + topic + ".json"));
        for (JsonNode value :
                values.values().stream().filter(JsonNode::isObject).toList()) {
            assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                            .getSchema(schema)
                            .validate(value.toString(), InputFormat.JSON))
                    .isEmpty();
            assertThat(value.fieldNames())
                    .toIterable()
                    .isSubsetOf(Json.parseOrMissing(schema)
                            .get("properties")
                            .propertyStream()
                            .map(Map.Entry::getKey)
                            .toList());
        }
        return values;
    }
}
