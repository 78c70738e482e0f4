package io.spanledger.store.catalog;

import static io.spanledger.store.catalog.Api.LANGFUSE;
import static io.spanledger.store.catalog.Api.LANGWATCH;
import static io.spanledger.store.catalog.Api.NATIVE;
import static io.spanledger.store.catalog.Api.SIDESEAT;
import static io.spanledger.store.catalog.FieldType.BOOLEAN;
import static io.spanledger.store.catalog.FieldType.DECIMAL;
import static io.spanledger.store.catalog.FieldType.HASH;
import static io.spanledger.store.catalog.FieldType.HASHES;
import static io.spanledger.store.catalog.FieldType.INTEGER;
import static io.spanledger.store.catalog.FieldType.OBJECT;
import static io.spanledger.store.catalog.FieldType.SPAN_ID;
import static io.spanledger.store.catalog.FieldType.TEXT;
import static io.spanledger.store.catalog.FieldType.TEXTS;
import static io.spanledger.store.catalog.FieldType.TIME;
import static io.spanledger.store.catalog.FieldType.TRACE_ID;

import io.spanledger.model.content.Preview;
import io.spanledger.store.catalog.FilterParameter.Match;
import java.util.List;

/** The fields of a trace. Those that code refers to have a constant. */
public final class TraceFields {
    public static final Table TABLE = new Table("traces", "t");

    /** The start of a content. Counting characters is slow, and most are short. */
    static final String PREVIEW =
            "CASE WHEN octet_length(body) <= %1$d THEN body ELSE left(body, %1$d) END".formatted(Preview.CHARACTERS);

    private static final String MILLIS = "extract(epoch FROM t.end_time - t.start_time) * 1000";

    public static final Field PROJECT_ID =
            TABLE.projectId().in(NATIVE, "project_id").in(LANGWATCH, "project_id");
    public static final Field ID = TABLE.id(TRACE_ID, "t.trace_id")
            .in(NATIVE, "trace_id")
            .in(SIDESEAT, "trace_id")
            .in(LANGWATCH, "trace_id")
            .parameter("trace_id", NATIVE);
    public static final Field NAME = TABLE.field(TEXT, "t.name")
            .required()
            .in(NATIVE, "name")
            .in(SIDESEAT, "trace_name")
            .in(LANGFUSE, "traceName")
            .alias(LANGWATCH, "traces.name")
            .parameter("name", NATIVE);
    public static final Field STATUS = TABLE.field(
                    TEXT,
                    "CASE WHEN t.error_count > 0 THEN 'error' WHEN t.top_parent_span_id IS NOT NULL"
                            + " AND t.end_time > now() - interval '5 minutes' THEN 'pending' ELSE 'success' END")
            .oneOf(List.of("success", "error", "pending"))
            .in(NATIVE, "status")
            .parameter("status", NATIVE);
    public static final Field FAILED =
            TABLE.field(BOOLEAN, "t.error_count > 0").in(SIDESEAT, "has_error").alias(LANGWATCH, "traces.error");
    public static final Field START = TABLE.field(TIME, "t.start_time")
            .required()
            .in(NATIVE, "start_time")
            .in(SIDESEAT, "start_time")
            .in(LANGWATCH, "started_at");
    public static final Field END =
            TABLE.field(TIME, "t.end_time").required().in(NATIVE, "end_time").in(SIDESEAT, "end_time");
    public static final Field DURATION = TABLE.field(DECIMAL, MILLIS)
            .required()
            .in(NATIVE, "duration_ms")
            .alias(SIDESEAT, "duration_ms")
            .in(LANGWATCH, "metrics.total_time_ms")
            .rangeParameters("duration", NATIVE);

    public static final Field VERSION = count("t.version");
    public static final Field LOG_COUNT =
            count("(SELECT count(*) FROM logs WHERE project = t.project AND trace_id = t.trace_id)");
    public static final Field TOKENS = count("(t.input_tokens + t.output_tokens)")
            .in(NATIVE, "usage.total_tokens")
            .alias(NATIVE, "total_tokens")
            .in(SIDESEAT, "total_tokens")
            .rangeParameters("tokens", NATIVE);
    public static final Field COST = money("t.cost")
            .in(NATIVE, "cost.amount")
            .alias(NATIVE, "cost", "total_cost")
            .in(SIDESEAT, "total_cost")
            .in(LANGWATCH, "metrics.total_cost")
            .rangeParameters("cost", NATIVE);
    public static final Field SESSION = TABLE.field(TEXT, "t.session_id")
            .in(NATIVE, "metadata.session_id")
            .alias(NATIVE, "session_id")
            .in(SIDESEAT, "session_id")
            .in(LANGWATCH, "metadata.thread_id")
            .parameter("session_id", NATIVE, SIDESEAT);
    public static final Field TAGS = TABLE.field(TEXTS, "t.tags")
            .in(NATIVE, "metadata.tags")
            .alias(NATIVE, "tags")
            .in(SIDESEAT, "tags")
            .in(LANGFUSE, "tags")
            .alias(LANGFUSE, "traceTags")
            .in(LANGWATCH, "metadata.labels")
            .parameter("tags", Match.ALL_OF, NATIVE);
    public static final Field METADATA =
            TABLE.field(OBJECT, "t.metadata").in(NATIVE, "metadata.attributes").in(SIDESEAT, "metadata");
    public static final Field ERROR_MESSAGE = TABLE.field(TEXT, "t.error_message")
            .in(NATIVE, "output.error.message")
            .alias(NATIVE, "error.message");

    public static final Field INPUT_HASH =
            TABLE.field(HASH, previewHash("input_preview")).needs(Permission.INPUT);
    public static final Field OUTPUT_HASH =
            TABLE.field(HASH, previewHash("output_preview")).needs(Permission.OUTPUT);
    public static final Field INPUT = preview("t.input_start", INPUT_HASH)
            .in(NATIVE, "input.prompt")
            .in(SIDESEAT, "input_preview")
            .in(LANGWATCH, "input");
    public static final Field OUTPUT = preview("t.output_start", OUTPUT_HASH)
            .in(NATIVE, "output.content")
            .in(SIDESEAT, "output_preview")
            .in(LANGWATCH, "output");
    public static final Field ALL_INPUTS = contents("inputs").needs(Permission.INPUT);
    public static final Field ALL_OUTPUTS = contents("outputs").needs(Permission.OUTPUT);

    static {
        wholeText(INPUT_HASH).alias(NATIVE, "input.prompt");
        wholeText(OUTPUT_HASH).alias(NATIVE, "output.content");
        TABLE.field(SPAN_ID, "t.top_span_id").in(NATIVE, "span_id");
        TABLE.field(SPAN_ID, "t.top_parent_span_id").in(NATIVE, "parent_span_id");
        TABLE.field(INTEGER, "round(" + MILLIS + ")::bigint").in(SIDESEAT, "duration_ms");
        TABLE.field(TEXT, "t.operation").in(NATIVE, "operation_type").parameter("operation_type", NATIVE);
        TABLE.field(TEXT, "t.provider").in(NATIVE, "provider");
        TABLE.field(TEXT, "t.model").in(NATIVE, "model");
        TABLE.field(TEXTS, "t.providers")
                .in(NATIVE, "providers")
                .alias(NATIVE, "provider")
                .parameter("provider", Match.ANY_OF, NATIVE);
        TABLE.field(TEXTS, "t.models")
                .in(NATIVE, "models")
                .alias(NATIVE, "model")
                .parameter("model", Match.ANY_OF, NATIVE);
        count("t.call_count").in(NATIVE, "call_count");
        count("t.observation_count").in(SIDESEAT, "observation_count");
        TABLE.field(TEXT, "t.finish_reason")
                .in(NATIVE, "output.finish_reason")
                .alias(NATIVE, "finish_reason")
                .parameter("finish_reason", NATIVE);
        TABLE.field(TEXT, "t.error_type").in(NATIVE, "output.error.code").alias(NATIVE, "error.code");

        count("t.input_tokens")
                .in(NATIVE, "usage.prompt_tokens")
                .in(SIDESEAT, "input_tokens")
                .in(LANGWATCH, "metrics.prompt_tokens");
        count("t.output_tokens")
                .in(NATIVE, "usage.completion_tokens")
                .in(SIDESEAT, "output_tokens")
                .in(LANGWATCH, "metrics.completion_tokens");
        count("t.cache_read_tokens")
                .in(NATIVE, "usage.cache_read_tokens")
                .in(SIDESEAT, "cache_read_tokens")
                .in(LANGWATCH, "metrics.cache_read_input_tokens");
        count("t.cache_write_tokens")
                .in(NATIVE, "usage.cache_write_tokens")
                .in(SIDESEAT, "cache_write_tokens")
                .in(LANGWATCH, "metrics.cache_creation_input_tokens");
        count("t.reasoning_tokens")
                .in(NATIVE, "usage.reasoning_tokens")
                .in(SIDESEAT, "reasoning_tokens")
                .in(LANGWATCH, "metrics.reasoning_tokens");
        TABLE.field(
                        BOOLEAN,
                        "(SELECT bool_or(estimated) FROM spans WHERE project = t.project AND trace_id = t.trace_id AND start_time BETWEEN t.start_time AND t.end_time)")
                .in(LANGWATCH, "metrics.tokens_estimated");

        TABLE.field(TEXT, "'USD'::text").in(NATIVE, "cost.currency");
        money("t.input_cost").in(NATIVE, "cost.breakdown.prompt_cost").in(SIDESEAT, "input_cost");
        money("t.output_cost").in(NATIVE, "cost.breakdown.completion_cost").in(SIDESEAT, "output_cost");
        for (String bucket : List.of("cache_read", "cache_write", "reasoning")) {
            money("t." + bucket + "_cost")
                    .in(NATIVE, "cost.breakdown." + bucket + "_cost")
                    .in(SIDESEAT, bucket + "_cost");
        }
        count("t.unpriced_calls")
                .needs(Permission.COST)
                .in(NATIVE, "cost.unpriced_calls")
                .in(SIDESEAT, "unpriced_calls")
                .in(LANGWATCH, "metrics.unpriced_calls");

        TABLE.field(DECIMAL, MILLIS).required().in(NATIVE, "latency.total_ms");
        TABLE.field(DECIMAL, "t.first_token_us / 1000.0")
                .in(NATIVE, "latency.first_token_ms")
                .in(LANGWATCH, "metrics.first_token_ms");
        TABLE.field(DECIMAL, "round(t.output_tokens * 1000 / nullif(" + MILLIS + ", 0), 2)")
                .in(NATIVE, "latency.tokens_per_second");

        TABLE.field(TEXT, "t.user_id")
                .in(NATIVE, "metadata.user_id")
                .alias(NATIVE, "user_id")
                .in(SIDESEAT, "user_id")
                .in(LANGWATCH, "metadata.user_id")
                .parameter("user_id", NATIVE, SIDESEAT);
        TABLE.field(TEXT, "t.environment")
                .in(NATIVE, "metadata.environment")
                .alias(NATIVE, "environment")
                .in(SIDESEAT, "environment")
                .in(LANGWATCH, "metadata.environment")
                .parameter("environment", NATIVE)
                .parameter("environment", Match.ANY_OF, SIDESEAT);
        TABLE.field(TEXT, "t.release")
                .in(NATIVE, "metadata.version")
                .alias(NATIVE, "version")
                .in(LANGFUSE, "release")
                .parameter("version", NATIVE);
        count("t.span_count").in(NATIVE, "span_count").in(SIDESEAT, "span_count");
        TABLE.field(TEXT, "t.team")
                .in(NATIVE, "metadata.team")
                .alias(NATIVE, "team")
                .parameter("team", NATIVE);
        TABLE.field(TEXT, "t.department")
                .in(NATIVE, "metadata.department")
                .alias(NATIVE, "department")
                .parameter("department", NATIVE);
        TABLE.field(TIME, "t.created_at").required().in(NATIVE, "created_at").in(LANGWATCH, "inserted_at");
        TABLE.field(TIME, "version_time(t.version)")
                .required()
                .in(NATIVE, "updated_at")
                .in(LANGWATCH, "updated_at");
    }

    private TraceFields() {}

    private static Field count(String sql) {
        return TABLE.field(INTEGER, sql).required();
    }

    private static Field money(String column) {
        return TABLE.field(DECIMAL, column).required().needs(Permission.COST);
    }

    /** Some SDKs send their messages as log records alone, and those may come before or after the spans. */
    private static String previewHash(String column) {
        return "coalesce(t." + column + ", (SELECT " + column
                + " FROM logs WHERE project = t.project AND trace_id = t.trace_id AND " + column
                + " IS NOT NULL ORDER BY time DESC, received_at DESC, position DESC LIMIT 1))";
    }

    private static Field preview(String copy, Field hash) {
        return TABLE.field(TEXT, "coalesce(" + copy + ", " + content(PREVIEW, TABLE, hash.sql()) + ")")
                .needs(hash.permission());
    }

    private static Field wholeText(Field hash) {
        return TABLE.field(TEXT, content("body", TABLE, hash.sql())).needs(hash.permission());
    }

    /** Something of the text that a row of the table refers to. */
    static String content(String ofBody, Table table, String hash) {
        return "(SELECT " + ofBody + " FROM contents WHERE project = " + table.alias() + ".project AND hash = " + hash
                + ")";
    }

    private static Field contents(String column) {
        return TABLE.field(
                HASHES,
                "(SELECT " + column + " FROM trace_contents WHERE project = t.project AND trace_id = t.trace_id)");
    }
}
