package io.spanledger.standalone;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Launched;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestTrace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A report's way from the command to the reconciliation. */
@ExtendWith(SharedProduct.class)
class InvoicesIT {
    @Test
    void theCommandImportsWhatItCanAndTheBillingRoleReconciles(Product product, @TempDir Path folder) throws Exception {
        Client admin = product.client();
        String project = admin.newProject();
        TestTrace trace = new TestTrace();
        admin.export(project, TestTrace.request(trace.chat(1, 0, 100_000, 10_000)));
        admin.awaitTrace(project, trace.id(), 1);
        long day = trace.start().truncatedTo(ChronoUnit.DAYS).getEpochSecond();
        String times = day + ";" + (day + 86_400);
        Path cost = Files.writeString(
                folder.resolve("cost & tax.csv"),
                "start_time;end_time;line_item;amount_value\n" + times + ";gpt-4o, input;0,28",
                UTF_16);
        Path bad = Files.writeString(folder.resolve("bad.csv"), "start_time;end_time;amount_value\n\n" + times + ";€5");
        String usage = "start_time;end_time;model;num_model_requests;input_tokens;output_tokens\n" + times
                + ";gpt-4o;1;100000;10000";

        Launched command = product.run("invoices", "import", "--project", project, bad, cost);
        assertThat(command.exitStatus()).isEqualTo(1);
        assertThat(command.output())
                .contains("bad.csv was not imported", "Line 3", "cost & tax.csv: imported openai_cost", "$0.28");
        // This is the type that curl's --data-binary sends.
        String id = admin.post(
                        "/api/v1/invoices/import?project_id=" + project,
                        "application/x-www-form-urlencoded",
                        usage.getBytes(UTF_8))
                .data()
                .get("id")
                .asText();

        Client billing = admin.withKey(admin.newKey("\"role\": \"billing\", \"projects\": [\"" + project + "\"]"));
        JsonNode result = billing.get("/costs/reconciliation?provider=openai").data();
        assertThat(Stream.of(
                        "/billed",
                        "/recorded",
                        "/difference",
                        "/rows/0/model",
                        "/rows/0/cause",
                        "/rows/0/implied_discount"))
                .map(path -> result.at(path).asText())
                .containsExactly("0.28", "0.35", "-0.07", TestTrace.MODEL, "price_difference", "20");
        assertThat(billing.get("/invoices").data()).hasSize(2);
        assertThat(billing.api("DELETE", "/invoices/" + id, "").status()).isEqualTo(403);
        assertThat(admin.api("DELETE", "/invoices/" + id, "").status()).isEqualTo(204);
        assertThat(billing.get("/costs/reconciliation")
                        .data()
                        .at("/rows/0/missing_report")
                        .asText())
                .isEqualTo("usage");

        Client blind = admin.withKey(admin.newKey("\"role\": \"admin\", \"hide\": [\"cost\"]"));
        assertThat(List.of(
                        blind.get("/invoices").status(),
                        blind.get("/costs/reconciliation").status()))
                .containsOnly(403);
    }
}
