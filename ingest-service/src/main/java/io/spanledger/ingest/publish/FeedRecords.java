package io.spanledger.ingest.publish;

import io.spanledger.store.alert.Alert;
import io.spanledger.store.catalog.EstimatedCalls;
import io.spanledger.store.feed.FeedShare;
import io.spanledger.store.sql.Sql;
import java.util.List;

/**
 * The SQL that gives the key of each record and then the members of its value, for the versions from {@code :from} up
 * to {@code :to} that are {@code :unhandled}. The schemas are in {@code docs/schemas}.
 */
final class FeedRecords {
    /** Without the offset, a plan that was made before the table had statistics may read an index of all the project's rows in every round. */
    private static final Sql RECORDS = Sql.of("""
        SELECT :key, p.id AS project_id, uuid_send(:id) AS :id, :members
        FROM (SELECT * FROM :table r WHERE r.version >= :from AND r.version < :to AND :unhandled OFFSET 0) r
        JOIN projects p ON p.key = r.project WHERE p.deleted_at IS NULL
        """);

    private static final Sql KEY = Sql.of("p.id || '/' || encode(uuid_send(:id), 'hex')");
    private static final Sql TOKENS =
            Sql.of("input_tokens, output_tokens, cache_read_tokens, cache_write_tokens, reasoning_tokens");
    private static final Sql ATTRIBUTION =
            Sql.of("user_id, session_id, team, department, environment, release, tags, r.dimensions");

    static final Sql TRACES = records("traces", "trace_id", Sql.of("""
        r.name, CASE WHEN error_count > 0 THEN 'error' ELSE 'success' END AS status, top_parent_span_id IS NULL AS has_root,
        start_time, end_time, trim_scale(extract(epoch FROM end_time - start_time) * 1000) AS duration_ms,
        span_count, call_count, error_count, error_type, provider, model, providers, models,
        :tokens, :amounts, unpriced_calls, coalesce(estimated_calls, 0) AS estimated_calls,
        :attribution, r.created_at, coalesce(signals, '{}') AS signals, coalesce(diagnosed_version < 0, true) AS signals_incomplete, version"""), "cost");

    static final Sql CALLS = records(
            "calls",
            "call_id",
            Sql.of("""
        uuid_send(trace_id) AS trace_id, int8send(span_id) AS span_id, start_time,
        trim_scale(duration_us * 0.001) AS duration_ms, trim_scale(first_token_us * 0.001) AS first_token_ms,
        CASE WHEN failed THEN 'error' ELSE 'success' END AS status, error_type, provider, model, request_model, operation,
        :tokens, other_tokens, :amounts, trim_scale(cost + coalesce(discount, 0)) AS list_cost, price_source,
        :estimated AS estimated, doubt, service, agent_name AS agent, trace_name,
        prompt_name AS prompt, prompt_version, coalesce(service_tier, 'standard') AS service_tier, :attribution, version""").with("estimated", EstimatedCalls.condition("r")),
            "cost",
            "input_cost",
            "output_cost",
            "cache_read_cost",
            "cache_write_cost",
            "reasoning_cost",
            "sent_cost");

    /** The key and the kind. A new project with the id of a deleted one keeps its records. */
    static final Sql TOMBSTONES = Sql.of("""
        SELECT :key, kind FROM tombstones r JOIN projects p ON p.key = r.project
        WHERE r.version >= :from AND r.version < :to AND :unhandled AND (r.trace_id IS NULL OR NOT EXISTS (
            SELECT FROM projects successor JOIN traces t ON t.project = successor.key
            WHERE successor.id = p.id AND successor.deleted_at IS NULL AND t.trace_id = r.trace_id
              AND (kind = 'trace' OR EXISTS (SELECT FROM calls WHERE project = t.project AND trace_id = t.trace_id AND call_id = r.id))))
        """).with("key", KEY.with("id", Sql.of("r.id")));

    static final Sql ALERTS = Sql.of(":alerts WHERE version >= :from AND version < :to ORDER BY version")
            .with("alerts", Alert.SELECT);

    private FeedRecords() {}

    /** Narrows a query to a share's rows below a version. The id is the one in the record's key, so a key has one slice. */
    static Sql within(FeedShare share, long to, Sql records, String idColumn) {
        Sql id = Sql.of("r.:id").with("id", Sql.identifier(idColumn));
        return records.with("from", share.from())
                .with("to", to)
                .with("unhandled", share.unhandled(id, Sql.of("r.version")));
    }

    private static Sql records(String table, String idColumn, Sql members, String... amounts) {
        return RECORDS.with("table", Sql.identifier(table))
                .with("key", KEY)
                .with("id", Sql.identifier(idColumn))
                .with("members", members)
                .with("tokens", TOKENS)
                .with("amounts", Sql.perColumn("trim_scale(:column) AS :column", List.of(amounts)))
                .with("attribution", ATTRIBUTION);
    }
}
