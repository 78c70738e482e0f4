package io.spanledger.standalone;

import static io.spanledger.store.testing.TestTrace.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestTrace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** DuckDB reads the files back. */
@ExtendWith(SharedProduct.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ExportIT {
    private static final List<String> NAMES =
            List.of("=1+1", "-x", "@y", "say \"hi\", then\r\nleave", "今日は 🙂", "plain");

    private final Client client;
    private final String project;

    ExportIT(Product product) throws IOException {
        client = product.client();
        project = client.newProject();
        client.export(
                project,
                request(IntStream.range(0, 1_206)
                        .mapToObj(i -> new TestTrace()
                                .chat(1, 0, i, 1, "tag.tags", List.of("a,b", "t" + i), "user.id", "u" + i % 2)
                                .setName(NAMES.get(i % NAMES.size())))
                        .toList()));
        client.awaitWritten();
    }

    @ParameterizedTest
    @CsvSource({"json, none", "jsonl, gzip", "csv, zip", "parquet, none"})
    void aFileEqualsWhatTheApiReturns(String format, String compression, @TempDir Path folder) throws Exception {
        JsonNode job = client.export(
                "{\"filters\": {\"project_id\": \"%s\", \"provider\": \"openai\"}, \"format\": \"%s\", \"compression\": \"%s\", \"limit\": 1500}"
                        .formatted(project, format, compression));
        InputStream bytes = new ByteArrayInputStream(client.download(job));
        InputStream plain = compression.equals("gzip")
                ? new GZIPInputStream(bytes)
                : compression.equals("zip") ? new ZipInputStream(bytes) : bytes;
        if (plain instanceof ZipInputStream zip) {
            assertThat(zip.getNextEntry().getName()).isEqualTo("traces." + format);
        }
        Path file = Files.write(folder.resolve("traces"), plain.readAllBytes());

        List<JsonNode> expected = client.list("/traces?limit=1000&project_id=" + project);
        List<Map<String, String>> rows = read(format, file);
        assertThat(rows).hasSize(1_206).hasSize(job.get("record_count").asInt());
        for (int i = 0; i < rows.size(); i++) {
            JsonNode row = expected.get(i);
            if (format.startsWith("json")) {
                assertThat(Json.parseOrMissing(rows.get(i).get("json"))).isEqualTo(row);
                continue;
            }
            assertThat(rows.get(i))
                    .hasSizeGreaterThan(40)
                    .allSatisfy((name, cell) -> assertCell(cell, row.at("/" + name.replace('.', '/')), format));
        }
    }

    @Test
    void onlyALimitThatWasAskedForCutsAnExport() {
        String body =
                "{\"project_id\": \"" + project + "\", \"format\": \"csv\", \"fields\": [\"name\", \"cost.amount\"]";
        assertThat(MetricsIT.texts(client.export(body + ", \"limit\": 1001}"), "/record_count", "/truncated"))
                .containsExactly("1001", "true");
        assertThat(new String(
                        client.download(
                                client.export(
                                        body
                                                + ", \"filters\": {\"field\": \"usage.prompt_tokens\", \"operator\": \"eq\", \"value\": 0}}")),
                        UTF_8))
                .isEqualTo("\uFEFFname,cost.amount\r\n'=1+1,0.00001\r\n");
        assertThat(client.api("POST", "/export/traces", body + ", \"limit\": 1501}")
                        .json()
                        .toString())
                .contains("1500");

        String many = client.newProject();
        client.export(
                many,
                request(Stream.generate(() -> new TestTrace().span(1, 0, "n"))
                        .limit(1_501)
                        .toList()));
        client.awaitWritten();
        JsonNode refused = client.export("{\"project_id\": \"" + many + "\"}");
        assertThat(refused.get("status").asText() + refused.get("error")).contains("failed", "limit of 1500");
    }

    @Test
    void aJobIsListedAndCancelledAndThenHasNoFile() {
        String id = client.export("{\"project_id\": \"" + project + "\", \"limit\": 1}")
                .get("job_id")
                .asText();
        assertThat(client.list("/export/jobs?limit=1&project_id=" + project))
                .anyMatch(job -> job.get("job_id").asText().equals(id));
        assertThat(client.api("DELETE", "/export/jobs/" + id, "")
                        .data()
                        .get("status")
                        .asText())
                .isEqualTo("cancelled");
        assertThat(client.get("/export/jobs/" + id + "/download").status()).isEqualTo(410);
        assertThat(client.api("POST", "/export/traces", "{\"format\": \"xlsx\"}")
                        .json()
                        .at("/error/details")
                        .asText())
                .contains("parquet");
    }

    private static void assertCell(String cell, JsonNode value, String format) {
        if (value.isNull() || value.isMissingNode()) {
            assertThat(cell).isNull();
        } else if (value.isNumber()) {
            assertThat(new BigDecimal(cell)).isEqualByComparingTo(value.decimalValue());
        } else if (value.isContainerNode()) {
            assertThat(Json.parseOrMissing(cell)).isEqualTo(value);
        } else if (format.equals("parquet") && value.asText().matches("20.*Z")) {
            assertThat(Times.ofMicros(Long.parseLong(cell))).isEqualTo(value.asText());
        } else {
            assertThat(cell)
                    .isEqualTo(format.equals("csv") ? value.asText().replaceFirst("^[=@-]", "'$0") : value.asText());
        }
    }

    private static List<Map<String, String>> read(String format, Path file) throws SQLException {
        String sql = switch (format) {
            case "csv" -> "SELECT * FROM read_csv(:file, all_varchar = true, header = true)";
            case "parquet" ->
                "SELECT * EXCLUDE (models, providers, \"metadata.tags\", start_time, end_time, created_at, updated_at), to_json(COLUMNS('^(models|providers|metadata.tags)$')), epoch_us(COLUMNS('(_time|_at)$')) FROM read_parquet(:file)";
            default ->
                "SELECT json FROM read_json_objects(:file, format = '"
                        + (format.equals("json") ? "array" : "newline_delimited") + "')";
        };
        Properties offline = new Properties();
        offline.put("autoinstall_known_extensions", "false");
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:", offline)) {
            return Jdbc.list(duck, Sql.of(sql).with("file", file.toString()), row -> {
                Map<String, String> cells = new HashMap<>();
                for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                    cells.put(row.getMetaData().getColumnName(i), row.getString(i));
                }
                return cells;
            });
        }
    }
}
