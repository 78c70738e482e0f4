package io.spanledger.ingest.publish;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;

/**
 * The SQL that gives the key of each record and then the members of its value, for the versions from one parameter up
 * to the next. The schemas are in {@code docs/schemas}.
 */
final class FeedRecords {
    private static final String TOKENS =
            "input_tokens, output_tokens, cache_read_tokens, cache_write_tokens, reasoning_tokens, ";
    private static final String WHO = "user_id, session_id, team, department, environment, release, tags, ";
    private static final String WINDOW = " r.version >= ? AND r.version < ?";

    static final String TRACES = records(
            "traces",
            "trace_id",
            "r.name, CASE WHEN error_count > 0 THEN 'error' ELSE 'success' END AS status, top_parent_span_id IS NULL AS has_root,"
                    + " start_time, end_time, trim_scale(extract(epoch FROM end_time - start_time) * 1000) AS duration_ms,"
                    + " span_count, call_count, error_count, error_type, provider, model, providers, models, "
                    + TOKENS + money("cost") + "unpriced_calls, " + WHO + "r.created_at, version");

    static final String CALLS = records(
            "calls",
            "call_id",
            "uuid_send(trace_id) AS trace_id, int8send(span_id) AS span_id, start_time,"
                    + " trim_scale(duration_us * 0.001) AS duration_ms, trim_scale(first_token_us * 0.001) AS first_token_ms,"
                    + " CASE WHEN failed THEN 'error' ELSE 'success' END AS status, error_type, provider, model, request_model, operation, "
                    + TOKENS + "other_tokens, "
                    + Stream.of(
                                    "cost",
                                    "input_cost",
                                    "output_cost",
                                    "cache_read_cost",
                                    "cache_write_cost",
                                    "reasoning_cost",
                                    "sent_cost")
                            .map(FeedRecords::money)
                            .collect(joining())
                    + "price_source, " + WHO + "version");

    /** The key and the kind. A new project with the id of a deleted one keeps its records. */
    static final String TOMBSTONES = "SELECT " + key("r.id")
            + ", kind FROM tombstones r JOIN projects p ON p.key = r.project WHERE" + WINDOW + """
         AND (r.trace_id IS NULL OR NOT EXISTS (
            SELECT FROM projects heir JOIN traces t ON t.project = heir.key
            WHERE heir.id = p.id AND heir.deleted_at IS NULL AND t.trace_id = r.trace_id
              AND (kind = 'trace' OR EXISTS (SELECT FROM calls WHERE project = t.project AND trace_id = t.trace_id AND call_id = r.id))))
        """;

    private FeedRecords() {}

    private static String records(String table, String id, String members) {
        return "SELECT " + key(id) + ", p.id AS project_id, uuid_send(" + id + ") AS " + id + ", " + members + " FROM "
                + table + " r JOIN projects p ON p.key = r.project WHERE p.deleted_at IS NULL AND" + WINDOW;
    }

    private static String key(String uuid) {
        return "p.id || '/' || encode(uuid_send(" + uuid + "), 'hex')";
    }

    private static String money(String column) {
        return "trim_scale(" + column + ") AS " + column + ", ";
    }
}
