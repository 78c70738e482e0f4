package io.spanledger.standalone;

import static io.spanledger.standalone.rig.Shop.json;
import static io.spanledger.store.testing.TestTrace.attributes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.proto.collector.metrics.v1.ExportMetricsServiceRequest;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.otlp.Times;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.body.SpanBody;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedProduct.class)
class RedactionIT {
    private static final String EMAIL = "ann.private@example.com";
    private static final List<String> PRIVATE = List.of(
            EMAIL,
            "+44 20 7946 0958",
            "4111 1111 1111 1111",
            "123-45-6789",
            "192.0.2.77",
            "2001:db8::77",
            "sk-" + "a1B2".repeat(8));
    private static final String TEXT = String.join(", ", PRIVATE);
    private static final String REDACTED = "[EMAIL], [PHONE], [CARD], [SSN], [IP], [IP], [SECRET]";

    private final Product product;
    private final Client client;

    RedactionIT(Product product) throws IOException {
        this.product = product;
        client = product.client();
    }

    @Test
    void noTableHoldsTheOriginalsAndTheBillIsTheSame() throws Exception {
        String open = client.newProject();
        String closed = "redacting";
        client.api("POST", "/projects", json("{'id':'redacting','redact_pii':true}"))
                .data();

        JsonNode plain = sendEverything(open);
        JsonNode trace = sendEverything(closed);

        // The project without redaction shows that this search sees into every table and encoding.
        assertThat(tablesWithOriginals(open))
                .contains("spans", "traces", "contents", "calls", "sessions", "feedback", "logs", "metric_points");
        assertThat(tablesWithOriginals(closed)).isEmpty();
        assertThat(trace.get("cost")).isEqualTo(plain.get("cost"));
        assertThat(trace.get("usage")).isEqualTo(plain.get("usage"));
        assertThat(trace.at("/input/prompt").asText()).isEqualTo(REDACTED);
        assertThat(trace.at("/spans/0/resource").toString()).contains(REDACTED);
        assertThat(trace.at("/spans/0/redacted").asText()).isEqualTo("true");
        assertThat(plain.at("/spans/0/redacted").asText()).isEqualTo("false");
        assertThat(trace.at("/metadata/user_id").asText()).startsWith("email_");
        assertThat(sendEverything(closed).at("/metadata/user_id")).isEqualTo(trace.at("/metadata/user_id"));
        assertThat(client.get("/traces?search=7946&project_id=" + open).data()).hasSize(1);
        assertThat(client.get("/traces?search=7946&project_id=" + closed).data())
                .isEmpty();
        assertThat(rows(closed).get("metric_points"))
                .as("two series, sent twice")
                .hasSize(4);
    }

    @Test
    void aChangeHoldsForTheNextBatch() {
        String project = client.newProject();
        for (String setting : List.of("true", "false", "\"input\"", "\"output\"", "false")) {
            set(project, setting);
            client.api("PATCH", "/projects/" + project, json("{'name':'Renamed'}"))
                    .data();
            TestTrace trace = new TestTrace();
            client.export(project, TestTrace.request(chat(trace)));
            JsonNode stored = client.awaitTrace(project, trace.id(), 1);

            assertThat(client.get("/projects/" + project).data().get("redact_pii"))
                    .hasToString(setting);
            assertThat(stored.at("/input/prompt").asText())
                    .isEqualTo(setting.matches("true|.input.") ? REDACTED : TEXT);
            assertThat(stored.at("/output/content").asText())
                    .isEqualTo(setting.matches("true|.output.") ? REDACTED : TEXT);
        }
        assertThat(client.api("PATCH", "/projects/" + project, json("{'redact_pii':'all'}"))
                        .status())
                .isEqualTo(400);
    }

    @Test
    void aBatchWaitsForTheSettingAndIsRedactedEvenIfThatIsTurnedOffMeanwhile() throws Exception {
        String project = client.newProject();
        set(project, "true");
        TestTrace trace = new TestTrace();
        try (Connection database = product.database();
                Statement sql = database.createStatement()) {
            sql.execute("ALTER TABLE projects RENAME pseudonym_key TO unreadable");
            try {
                client.export(project, TestTrace.request(chat(trace)));
                await().until(() -> product.server().output().contains("pseudonym_key"));
                set(project, "false");
                assertThat(rows(project)).doesNotContainKey("spans");
            } finally {
                sql.execute("ALTER TABLE projects RENAME unreadable TO pseudonym_key");
            }
        }
        assertThat(client.awaitTrace(project, trace.id(), 1).at("/input/prompt").asText())
                .isEqualTo(REDACTED);
    }

    private void set(String project, String setting) {
        client.api("PATCH", "/projects/" + project, "{\"redact_pii\":" + setting + "}")
                .data();
    }

    private static Span.Builder chat(TestTrace trace) {
        return trace.chat(
                1,
                0,
                1000,
                100,
                "gen_ai.input.messages",
                json("[{'role':'user','content':'" + TEXT + "'}]"),
                "gen_ai.output.messages",
                json("[{'role':'assistant','content':'" + TEXT + "'}]"));
    }

    private JsonNode sendEverything(String project) {
        TestTrace trace = new TestTrace();
        Span.Builder span = TestTrace.failed(chat(trace))
                .setName(TEXT)
                .setTraceState(TEXT)
                .addAllAttributes(
                        attributes("user.id", EMAIL, "session.id", EMAIL, "tags", PRIVATE, "note", TEXT, EMAIL, 1));
        span.getStatusBuilder().setMessage(TEXT);
        span.addLinksBuilder()
                .setTraceId(span.getTraceId())
                .setSpanId(span.getSpanId())
                .addAllAttributes(attributes("why", TEXT));
        span.addEventsBuilder().setName(TEXT);
        span.addEventsBuilder()
                .setName("gen_ai.evaluation.result")
                .addAllAttributes(attributes("gen_ai.evaluation.name", "tone", "gen_ai.evaluation.explanation", TEXT));
        ExportTraceServiceRequest.Builder request = TestTrace.request(span).toBuilder();
        request.getResourceSpansBuilder(0).getResourceBuilder().addAllAttributes(attributes("owner", TEXT));
        request.getResourceSpansBuilder(0)
                .getScopeSpansBuilder(0)
                .getScopeBuilder()
                .setName(TEXT);
        client.export(project, request.build());

        client.export(
                project,
                "logs",
                TestSignals.logs(TestSignals.message(trace, "note", TEXT).setSeverityText(TEXT))
                        .toByteArray());

        ExportMetricsServiceRequest.Builder metrics = ExportMetricsServiceRequest.newBuilder();
        var gauge = metrics.addResourceMetricsBuilder()
                .addScopeMetricsBuilder()
                .addMetricsBuilder()
                .setName("open")
                .getGaugeBuilder();
        long now = Times.nanos(Instant.now());
        for (String owner : List.of(EMAIL, "bob@example.com")) {
            gauge.addDataPointsBuilder().setTimeUnixNano(now).setAsInt(1).addAllAttributes(attributes("owner", owner));
        }
        client.export(project, "metrics", metrics.build().toByteArray());

        client.awaitTrace(project, trace.id(), 1);
        client.awaitWritten();
        client.api(
                        "POST",
                        "/traces/" + trace.id() + "/feedback?project_id=" + project,
                        json("{'rating':1,'comment':'" + TEXT + "','user_id':'" + EMAIL + "'}"))
                .data();
        return client.awaitTrace(project, trace.id(), 1);
    }

    private List<String> tablesWithOriginals(String project) throws SQLException, IOException {
        return rows(project).entrySet().stream()
                .filter(table -> PRIVATE.stream().anyMatch(table.getValue().toString()::contains))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The project's rows in every table and view that has any, as text with nothing left encoded. */
    private Map<String, List<String>> rows(String project) throws SQLException, IOException {
        Map<String, List<String>> tables = new TreeMap<>();
        try (Connection database = product.database();
                ResultSet owned = database.getMetaData().getColumns(null, "public", "%", "project")) {
            while (owned.next()) {
                String table = owned.getString("TABLE_NAME");
                try (var select = database.prepareStatement("SELECT * FROM " + table
                        + " WHERE project::text IN (SELECT unnest(ARRAY[key::text, id]) FROM projects WHERE id = ?)")) {
                    select.setString(1, project);
                    ResultSet row = select.executeQuery();
                    while (row.next()) {
                        tables.computeIfAbsent(table, name -> new ArrayList<>()).add(text(table, row));
                    }
                }
            }
        }
        return tables;
    }

    private static String text(String table, ResultSet row) throws SQLException {
        StringBuilder text = new StringBuilder();
        for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
            if (row.getObject(column) instanceof byte[] bytes) {
                boolean packed = table.equals("spans") || table.equals("logs");
                text.append(packed ? SpanBody.decode(bytes).toString() : new String(bytes, UTF_8));
            } else {
                String value = String.valueOf(row.getString(column));
                boolean origin =
                        table.equals("contents") && value.length() % 4 == 0 && value.matches("[A-Za-z0-9+/]+={0,2}");
                text.append(value)
                        .append(origin ? new String(Base64.getDecoder().decode(value), UTF_8) : "");
            }
        }
        return text.toString();
    }
}
