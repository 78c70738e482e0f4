package io.spanledger.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What someone who closes a month needs of the ledger: their own time zone, their discounts, and the rows behind a total. */
@ExtendWith(SharedProduct.class)
class LedgerIT {
    private static final String MARCH = "&from=2026-03-01&to=2026-04-01&timezone=Europe/Berlin";

    private final Client admin;
    private final Client billing;
    private final String project;

    /** Each call lists at $0.0035. The first and the last are outside Berlin's March, and the second is outside UTC's. */
    LedgerIT(Product product) throws IOException {
        admin = product.client();
        project = admin.newProject();
        admin.api(
                        "PATCH",
                        "/projects/" + project,
                        "{\"dimensions\": [{\"name\": \"customer\", \"attributes\": [\"app.customer\"]}]}")
                .data();
        billing = admin.withKey(admin.newKey("\"role\": \"billing\", \"projects\": [\"" + project + "\"]"));
        for (String time : List.of("02-28T22:59", "02-28T23:00", "03-29T21:59", "03-29T22:00", "03-31T22:00")) {
            admin.export(
                    project,
                    TestTrace.request(new TestTrace(Instant.parse("2026-" + time + ":00Z"))
                            .chat(1, 0, 1000, 100, "team", "=sales", "app.customer", "acme")));
        }
        admin.awaitWritten();
    }

    @Test
    void datesAndBucketsFollowTheTimeZone() {
        JsonNode summary = billing.get("/costs/summary?period=daily" + MARCH).data();

        assertThat(summary.get("trend"))
                .hasSize(31)
                .filteredOn(day -> day.get("requests").asInt() > 0)
                .extracting(day -> day.get("timestamp").asText())
                .containsExactly("2026-02-28T23:00:00Z", "2026-03-28T23:00:00Z", "2026-03-29T22:00:00Z");
        assertThat(billing.get("/costs/summary?timezone=Mars/Olympus")
                        .json()
                        .at("/error/field")
                        .asText())
                .isEqualTo("timezone");
    }

    @Test
    void aBudgetFollowsItsProjectsTimeZoneUnlessItHasItsOwn() {
        admin.api("PATCH", "/projects/" + project, "{\"timezone\": \"asia/kolkata\"}")
                .data();

        JsonNode budget = admin.api("POST", "/budgets", "{\"amount\": 5, \"project_id\": \"" + project + "\"}")
                .data();

        assertThat(budget.get("period_start").asText()).endsWith("T18:30:00Z");
        String route = "/budgets/" + budget.get("id").asText();
        admin.api("PATCH", route, "{\"timezone\": \"Asia/Tokyo\"}").data();
        assertThat(admin.api("PATCH", route, "{\"amount\": 6}")
                        .data()
                        .get("period_start")
                        .asText())
                .endsWith("T15:00:00Z");
    }

    @Test
    void theRowsAndTheFilesAddUpToTheDiscountedTotal() throws IOException {
        admin.api(
                        "POST",
                        "/discounts",
                        "{\"percent\": 20, \"provider\": \"openai\", \"valid_from\": \"2026-03-15\", \"project_id\": \""
                                + project + "\"}")
                .data();
        admin.repriceStoredCalls(project);

        JsonNode total = billing.get("/costs/summary?" + MARCH).data().get("total_cost");
        assertThat(List.of(total.get("amount").asText(), total.get("list_cost").asText()))
                .containsExactly("0.0091", "0.0105");
        assertThat(billing.list("/calls?limit=2&sort_by=cost" + MARCH))
                .extracting(call -> call.get("cost").asText())
                .containsExactly("0.0035", "0.0028", "0.0028");
        assertThat(exported("csv"))
                .extracting(row -> row.get("cost") + " " + row.get("team") + " " + row.get("dimensions.customer"))
                .containsExactly("0.0035 '=sales acme", "0.0028 '=sales acme", "0.0028 '=sales acme");
        assertThat(exported("focus"))
                .allSatisfy(row -> assertThat(row.get("Tags")).contains("\"team\":\"=sales\"", "\"customer\":\"acme\""))
                .extracting(row -> row.get("BilledCost") + " " + row.get("ListCost"))
                .containsExactly("0.0035 0.0035", "0.0028 0.0035", "0.0028 0.0035");
    }

    @Test
    void theBillingRoleSeesNoExportOfTraces() {
        String id =
                admin.export("{\"project_id\": \"" + project + "\"}").get("id").asText();

        assertThat(billing.get("/export/jobs").data()).isEmpty();
        assertThat(billing.get("/export/jobs/" + id + "/download").status()).isEqualTo(403);
    }

    private List<CSVRecord> exported(String format) throws IOException {
        JsonNode job = billing.api(
                        "POST",
                        "/export/calls",
                        "{\"from\": \"2026-03-01\", \"to\": \"2026-04-01\", \"timezone\": \"Europe/Berlin\", \"filters\": {\"customer\": \"acme\"}, \"format\": \""
                                + format + "\"}")
                .data();
        String file = new String(billing.download(billing.awaitExport(job)), UTF_8);
        return CSVParser.parse(file, CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }
}
