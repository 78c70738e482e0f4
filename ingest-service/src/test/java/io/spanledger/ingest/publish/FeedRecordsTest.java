package io.spanledger.ingest.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Json;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.OnEachDatabase;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.write.TraceEraser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeedRecordsTest extends OnEachDatabase {
    @Test
    void aCallHasHexIdsExactAmountsAndTheMembersOfItsSchema() throws Exception {
        TestTrace call = new TestTrace(Instant.parse("2026-03-01T00:00:00Z"));
        db.write(project, call.chat(1, 0, 1000, 100, "user.id", "a \"b\"", "tag.tags", List.of("x", "y")));

        JsonNode record = onlyRecord(FeedRecords.CALLS, "call_id", "calls");

        assertThat(record.get("trace_id").asText()).isEqualTo(call.id());
        assertThat(record.get("span_id").asText()).isEqualTo("0000000000000001");
        assertThat(record.get("start_time").asText()).isEqualTo("2026-03-01T00:00:00.001000Z");
        assertThat(record.get("user_id").asText()).isEqualTo("a \"b\"");
        assertThat(Stream.of("cost", "duration_ms", "tags", "other_tokens", "sent_cost")
                        .map(name -> record.get(name).toString()))
                .containsExactly("0.0035", "500", "[\"x\",\"y\"]", "{}", "null");
    }

    @Test
    void aTraceHasItsStatusAndTheMembersOfItsSchema() throws Exception {
        db.write(project, TestTrace.failed(trace.span(2, 1, "orphan")));

        JsonNode record = onlyRecord(FeedRecords.TRACES, "trace_id", "traces");

        assertThat(Stream.of("status", "has_root", "span_count", "models")
                        .map(name -> record.get(name).toString()))
                .containsExactly("\"error\"", "false", "1", "[]");
    }

    @Test
    void aWindowIncludesItsStartAndNotItsEnd() throws Exception {
        db.write(project, trace.span(1, 0, "root"));
        long version = db.number("SELECT version FROM traces WHERE :project", project);

        assertThat(keys(FeedRecords.TRACES, version, version + 1)).containsExactly(project + "/" + trace.id());
        assertThat(keys(FeedRecords.TRACES, 0, version)).isEmpty();
    }

    @Test
    void aDeletedTraceLeavesATombstoneUnderItsKey() throws Exception {
        db.write(project, trace.span(1, 0, "root"));
        new TraceEraser(db.dataSource()).erase(project, List.of(trace.uuid()), List.of());

        assertThat(keys(FeedRecords.TRACES, 0, Long.MAX_VALUE)).isEmpty();
        assertThat(keys(FeedRecords.TOMBSTONES, 0, Long.MAX_VALUE)).containsExactly(project + "/" + trace.id());
    }

    private List<String> keys(Sql records, long from, long to) throws SQLException {
        return db.column(records.with("from", from).with("to", to).with("unhandled", true)).stream()
                .filter(key -> key.startsWith(project + "/"))
                .toList();
    }

    private JsonNode onlyRecord(Sql records, String id, String topic) throws Exception {
        RowJson json = new RowJson(2);
        Map<String, JsonNode> byKey = new HashMap<>();
        try (Connection connection = db.dataSource().getConnection()) {
            Jdbc.forEach(
                    connection,
                    records.with("from", 0L).with("to", Long.MAX_VALUE).with("unhandled", true),
                    0,
                    row -> byKey.put(row.getString(1), Json.parseOrMissing(new String(json.write(row), UTF_8))));
        }
        byKey.values().removeIf(record -> !record.get("project_id").asText().equals(project));
        assertThat(byKey).hasSize(1);
        JsonNode record = byKey.values().iterator().next();
        JsonNode schema =
                Json.parseOrMissing(Files.readString(Path.of("../docs/schemas/spanledger." + topic + ".v1.json")));

        assertThat(byKey).containsOnlyKeys(project + "/" + record.get(id).asText());
        assertThat(record.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(schema.get("properties")
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        // Only a record that is too large for its topic has it.
                        .filter(member -> !member.equals("truncated"))
                        .toList());
        return record;
    }
}
