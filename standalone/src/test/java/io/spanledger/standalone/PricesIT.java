package io.spanledger.standalone;

import static io.spanledger.store.testing.TestTrace.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Launched;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedProduct.class)
class PricesIT {
    private final Product product;
    private final Client client;
    private final String project;

    PricesIT(Product product) throws IOException {
        this.product = product;
        client = product.client();
        project = client.newProject();
    }

    @Test
    void anUnknownModelIsUnpricedUntilItHasAPriceAndIsRepriced() {
        TestTrace trace = new TestTrace();
        client.export(project, request(trace.chat(1, 0, 1000, 100), call(trace, 2, "home-made")));
        assertThat(client.awaitTrace(project, trace.id(), 2)
                        .at("/cost/unpriced_calls")
                        .asInt())
                .isEqualTo(1);
        JsonNode unpriced = client.get("/prices/unpriced?project_id=" + project).data();
        assertThat(unpriced.findValuesAsText("model")).containsExactly("home-made");
        assertThat(unpriced.at("/0/input_tokens").asInt()).isEqualTo(1_000_000);

        setPrice("home-made", "0.1");
        assertThat(costOfNewCall("home-made")).isEqualTo("custom 0.1");
        assertThat(reprice().get("calls_changed").asInt()).isEqualTo(1);

        JsonNode priced = client.awaitTrace(project, trace.id(), 2);
        assertThat(priced.get("total_cost").asText()).isEqualTo("0.1035");
        assertThat(priced.at("/cost/unpriced_calls").asInt()).isZero();
        assertThat(priced.get("model").asText()).isEqualTo("home-made");
        assertThat(priced.at("/spans/1/cost/source").asText()).isEqualTo("custom");
        assertThat(client.get("/prices/unpriced?project_id=" + project).data()).isEmpty();
    }

    @Test
    void aPriceHoldsForItsProjectUntilItIsReplacedOrDeleted() {
        setPrice(TestTrace.MODEL, "1");
        String id = setPrice(TestTrace.MODEL, "2");
        assertThat(client.get("/prices?project_id=" + project).data().findValuesAsText("id"))
                .containsExactly(id);
        assertThat(costOfNewCall(TestTrace.MODEL)).isEqualTo("custom 2");
        TestTrace elsewhere = new TestTrace();
        client.export("default", request(call(elsewhere, 1, TestTrace.MODEL)));
        assertThat(client.awaitTrace("default", elsewhere.id(), 1)
                        .get("total_cost")
                        .asText())
                .isEqualTo("2.5");

        assertThat(client.api("DELETE", "/prices/" + id, "").status()).isEqualTo(204);
        assertThat(client.api("DELETE", "/prices/" + id, "").status()).isEqualTo(404);
        assertThat(costOfNewCall(TestTrace.MODEL)).isEqualTo("builtin 2.5");
    }

    @Test
    void theCommandImportsAFileInUtf16(@TempDir Path folder) throws Exception {
        Path file =
                Files.writeString(folder.resolve("prices.json"), list("\"listed\"", "3e-6"), StandardCharsets.UTF_16);
        Launched command = product.run("prices", "import", "--project", project, file);

        assertThat(command.exitStatus()).as(command::output).isZero();
        assertThat(costOfNewCall("listed")).isEqualTo("custom 3");
        setPrice("listed", "4");
        assertThat(costOfNewCall("listed")).isEqualTo("custom 4");
    }

    @Test
    void aBadPriceIsNamedAndChangesNothing() {
        String route = "/prices/import?project_id=" + project;
        client.api("POST", route, list("\"good\"", "1e-6")).data();
        JsonNode before = client.get("/prices?project_id=" + project).data();

        for (Client.Reply refused : List.of(
                client.api("POST", route, list("\"bad-one\"", "-1")),
                client.api("POST", "/prices", price("bad-one", "-1")))) {
            assertThat(refused.status()).isEqualTo(400);
            assertThat(refused.json().at("/error/message").asText()).contains("bad-one", "negative");
        }
        assertThat(client.get("/prices?project_id=" + project).data())
                .hasSize(1)
                .isEqualTo(before);
        assertThat(client.api("POST", "/prices/reprice", "{\"from\":\"2026-02-02\",\"to\":\"2026-02-01\"}")
                        .status())
                .isEqualTo(400);
        assertThat(client.api("POST", "/prices/reprice", "{\"project_id\":\"nowhere\"}")
                        .status())
                .isEqualTo(404);
    }

    @Test
    void aPriceIsShownAsItWasSetWithWhatItLeavesOut() {
        JsonNode saved = client.api("POST", "/prices", """
                {"model": "gpt-4o", "project_id": "%s", "per_million": {"input": 2, "output": 8}, "per_unit": {"gpu_second": 0.5},
                 "modifiers": [{"when": {"service_tier": "overnight"}, "multiplier": 0.3}]}""".formatted(project)).data();
        JsonNode listed = client.get("/prices?project_id=" + project).data().get(0);

        assertThat(saved.get("warnings")).hasSize(2);
        assertThat(saved.get("warnings").toString()).contains("cache_read", "spanledger.usage.gpu_second");
        assertThat(listed.has("warnings")).isFalse();
        assertThat(listed.at("/per_unit/gpu_second").asText()).isEqualTo("0.5");
        assertThat(listed.at("/modifiers/0/when/service_tier").asText()).isEqualTo("overnight");
    }

    @Test
    void anImportNamesItsOutdatedPricesAndShowsInTheStatus() {
        JsonNode imported =
                client.api("POST", "/prices/import?project_id=" + project, """
                {"o3": {"litellm_provider": "openai", "input_cost_per_token": 1e-5, "output_cost_per_token": 4e-5}}""").data();
        JsonNode status = client.get("/status").data();

        assertThat(imported.get("outdated").findValuesAsText("model")).containsExactly("o3");
        assertThat(costOfNewCall("o3")).isEqualTo("builtin 2");
        assertThat(status.at("/prices/source").asText()).isEqualTo("import");
        assertThat(status.get("warnings")).isEmpty();
    }

    private JsonNode reprice() {
        Client.Reply accepted = client.api("POST", "/prices/reprice", "{\"project_id\":\"" + project + "\"}");
        assertThat(accepted.status()).isEqualTo(202);
        String route = "/prices/reprice/" + accepted.data().get("id").asText();
        return await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> client.get(route).data(),
                        job -> job.get("status").asText().equals("completed"));
    }

    private String setPrice(String model, String input) {
        return client.api("POST", "/prices", price(model, input))
                .data()
                .get("id")
                .asText();
    }

    private String price(String model, String input) {
        return "{\"model\":\"%s\",\"project_id\":\"%s\",\"per_million\":{\"input\":%s,\"output\":0}}"
                .formatted(model, project, input);
    }

    private static String list(String quotedModel, String perToken) {
        return "{%s:{\"litellm_provider\":\"openai\",\"mode\":\"chat\",\"input_cost_per_token\":%s,\"output_cost_per_token\":0}}"
                .formatted(quotedModel, perToken);
    }

    private String costOfNewCall(String model) {
        TestTrace trace = new TestTrace();
        client.export(project, request(call(trace, 1, model)));
        JsonNode cost = client.awaitTrace(project, trace.id(), 1).at("/spans/0/cost");
        return cost.get("source").asText() + " " + cost.get("amount").asText();
    }

    private static Span.Builder call(TestTrace trace, int id, String model) {
        return trace.span(
                id,
                0,
                "chat",
                "gen_ai.operation.name",
                "chat",
                "gen_ai.provider.name",
                "openai",
                "gen_ai.request.model",
                model,
                "gen_ai.usage.input_tokens",
                1_000_000);
    }
}
