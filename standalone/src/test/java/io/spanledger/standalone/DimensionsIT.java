package io.spanledger.standalone;

import static io.spanledger.store.testing.TestTrace.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(SharedProduct.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DimensionsIT {
    private static final String CUSTOMER = "{'name': 'customer', 'attributes': ['app.customer']}";

    private final Client client;
    private final String project;

    /** Calls of $0.0035: one of acme before the dimension is defined, and then one of acme, one of bolt and one of nobody. */
    DimensionsIT(Product product) throws IOException {
        client = product.client();
        project = client.newProject();
        call("app.customer", "acme", "gen_ai.agent.name", "support");
        client.awaitWritten();
        define(project, CUSTOMER).data();
        call("app.customer", "acme");
        call("app.customer", "bolt", "gen_ai.usage.reasoning.output_tokens", 40);
        call();
        client.awaitWritten();
        await().atMost(Duration.ofSeconds(90))
                .until(() -> client.get("/projects/" + project)
                        .data()
                        .get("dimension_backfill")
                        .isNull());
    }

    @Test
    void reportsGroupAndFilterByIt() {
        Client billing = client.withKey(client.newKey("\"role\": \"billing\""));
        JsonNode report = billing.get("/costs/attribution?attribute_by=customer&project_id=" + project)
                .json();

        assertThat(report.at("/data/attribution").findValuesAsText("dimension"))
                .containsExactly("acme", "null", "bolt");
        assertThat(report.at("/data/attribution/0/cost")).hasToString("0.007");
        assertThat(report.at("/meta/dimensions_incomplete")).hasToString("false");
        assertThat(get("/costs/summary?customer=acme&group_by=agent")
                        .data()
                        .at("/total_cost/by_agent")
                        .findValuesAsText("agent"))
                .containsExactly("support", "null");
        assertThat(get("/costs/attribution?attribute_by=service&customer=bolt")
                        .data()
                        .at("/top_expensive_traces"))
                .hasSize(1);
        assertThat(post(
                                "/metrics/query",
                                "'metrics': ['reasoning_tokens'], 'filters': {'customer': 'bolt'}, 'group_by': ['customer']")
                        .data()
                        .get("results")
                        .toString())
                .contains("\"customer\":\"bolt\"", "\"reasoning_tokens\":40")
                .doesNotContain("acme");
    }

    @Test
    void tracesAreListedAndExportedByIt() {
        assertThat(get("/traces?customer=acme").data().findValuesAsText("customer"))
                .containsExactly("acme", "acme");
        assertThat(get("/traces?agent=support").data()).hasSize(1);
        JsonNode job = client.awaitExport(post("/export/traces", "'format': 'csv', 'filters': {'customer': 'bolt'}")
                .data());
        assertThat(new String(client.download(job), StandardCharsets.UTF_8).lines())
                .hasSize(2)
                .last()
                .asString()
                .contains("bolt");
    }

    @ParameterizedTest
    @CsvSource({
        "/costs/attribution?attribute_by=customer, attribute_by",
        "/costs/summary?group_by=customer, group_by",
        "/costs/summary?customer=acme, customer",
        "/costs/forecast?customer=acme, customer",
        "/traces?customer=acme, customer"
    })
    void anotherProjectDoesNotKnowIt(String route, String field) {
        assertThat(error(client.get(route + "&project_id=default"))).isEqualTo("400 " + field);
    }

    @Test
    void eachValueHasItsBudgetAndTheDimensionCannotBeRemovedMeanwhile() {
        JsonNode budget = post(
                        "/budgets",
                        "'amount': 0.005, 'thresholds': [1], 'per': 'customer', 'scope': {'customer': ['acme', 'bolt']}")
                .data();
        String id = budget.get("id").asText();

        assertThat(budget.get("holders").findValuesAsText("value")).containsExactly("acme", "bolt");
        JsonNode alerts = await().atMost(Duration.ofMinutes(1))
                .until(() -> client.get("/alerts?budget_id=" + id).data(), found -> !found.isEmpty());
        assertThat(alerts.findValuesAsText("subject")).containsExactly("acme");
        assertThat(client.api("PATCH", "/budgets/" + id, "{\"amount\": 9}")
                        .data()
                        .get("per")
                        .asText())
                .isEqualTo("customer");
        assertThat(error(client.api("PATCH", "/budgets/" + id, "{\"per\": \"colour\"}")))
                .isEqualTo("400 per");
        assertThat(error(define(project, ""))).isEqualTo("409 dimensions");
    }

    @Test
    void aRemovedDimensionIsNoLongerOffered() {
        String other = client.newProject();
        String route = "/costs/summary?group_by=customer&project_id=" + other;
        assertThat(define(other, CUSTOMER)
                        .data()
                        .at("/dimensions/0/attributes/0")
                        .asText())
                .isEqualTo("app.customer");
        assertThat(client.get(route).status()).isEqualTo(200);

        assertThat(define(other, "").data().get("dimensions")).isEmpty();

        assertThat(error(client.get(route))).isEqualTo("400 group_by");
    }

    private void call(Object... attributes) {
        client.export(project, request(new TestTrace(Instant.now()).chat(1, 0, 1000, 100, attributes)));
    }

    private Client.Reply define(String id, String dimensions) {
        return client.api("PATCH", "/projects/" + id, ("{'dimensions': [" + dimensions + "]}").replace('\'', '"'));
    }

    private Client.Reply get(String route) {
        return client.get(route + "&project_id=" + project);
    }

    private Client.Reply post(String route, String members) {
        return client.api("POST", route, ("{'project_id': '" + project + "', " + members + "}").replace('\'', '"'));
    }

    private static String error(Client.Reply reply) {
        return reply.status() + " " + reply.json().at("/error/field").asText();
    }
}
