package io.spanledger.store.catalog;

import static io.spanledger.store.catalog.Api.LANGFUSE;
import static io.spanledger.store.catalog.Api.LANGWATCH;
import static io.spanledger.store.catalog.Api.NATIVE;
import static io.spanledger.store.catalog.Api.SIDESEAT;
import static io.spanledger.store.catalog.Api.STREAM;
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
import io.spanledger.model.span.TraceSignal;
import io.spanledger.store.catalog.FilterParameter.Match;
import io.spanledger.store.sql.Sql;
import java.util.List;
import java.util.stream.Stream;

/** The fields of a trace. Those that code refers to have a constant. */
public final class TraceFields {
    public static final Table TABLE = new Table("traces", "t");

    /** The start of a content. Counting characters is slow, and most are short. */
    static final Sql PREVIEW = Sql.of("CASE WHEN octet_length(body) <= :length THEN body ELSE left(body, :length) END")
            .with("length", Sql.literal(Preview.CHARACTERS));

    private static final Sql MILLIS = Sql.of("extract(epoch FROM t.end_time - t.start_time) * 1000");

    public static final Field PROJECT_ID =
            TABLE.projectId().in(NATIVE, "project_id").in(STREAM, "project_id").in(LANGWATCH, "project_id");
    public static final Field ID = TABLE.id(TRACE_ID, "trace_id")
            .in(NATIVE, "trace_id")
            .in(STREAM, "trace_id")
            .in(SIDESEAT, "trace_id")
            .parameter("trace_id", NATIVE);
    /** The id as Langfuse's and LangWatch's clients know it. */
    public static final Field CLIENT_ID = TABLE.field(
                    TEXT, "coalesce(t.client_trace_id, replace(t.trace_id::text, '-', ''))")
            .neverNull()
            .clientIdOf(ID)
            .in(LANGWATCH, "trace_id");

    public static final Field NAME = TABLE.column(TEXT, "name")
            .required()
            .in(NATIVE, "name")
            .in(STREAM, "name")
            .in(SIDESEAT, "trace_name")
            .in(LANGFUSE, "traceName")
            .alias(LANGWATCH, "traces.name")
            .parameter("name", NATIVE)
            .parameter("trace_name", NATIVE);
    public static final Field STATUS = TABLE.field(
                    TEXT,
                    "CASE WHEN t.error_count > 0 THEN 'error' WHEN t.top_parent_span_id IS NOT NULL"
                            + " AND t.end_time > now() - interval '5 minutes' THEN 'pending' ELSE 'success' END")
            .oneOf(List.of("success", "error", "pending"))
            .neverNull()
            .in(NATIVE, "status")
            .in(STREAM, "status")
            .parameter("status", NATIVE);
    public static final Field FAILED = TABLE.field(BOOLEAN, "t.error_count > 0")
            .neverNull()
            .in(SIDESEAT, "has_error")
            .alias(LANGWATCH, "traces.error");

    /** The status as the ledger has it, where nothing is pending. */
    public static final Field OUTCOME =
            TABLE.field(TEXT, "CASE WHEN t.error_count > 0 THEN 'error' ELSE 'success' END");

    /** The values of the project's own dimensions. */
    public static final Field DIMENSIONS = TABLE.column(OBJECT, "dimensions")
            .withValues(TEXT)
            .in(NATIVE, "dimensions")
            .in(STREAM, "dimensions");

    /** The same as {@link #PROJECT_ID}, for a statement that does not join the projects. */
    public static final Field PROJECT_ID_BY_KEY = TABLE.field(TEXT, "SELECT id FROM projects WHERE key = t.project");

    public static final Field START = TABLE.column(TIME, "start_time")
            .required()
            .in(NATIVE, "start_time")
            .in(STREAM, "start_time")
            .in(SIDESEAT, "start_time")
            .in(LANGWATCH, "started_at");
    public static final Field END = TABLE.column(TIME, "end_time")
            .required()
            .in(NATIVE, "end_time")
            .in(STREAM, "end_time")
            .in(SIDESEAT, "end_time");
    public static final Field DURATION = TABLE.field(DECIMAL, MILLIS)
            .required()
            .in(NATIVE, "duration_ms")
            .in(STREAM, "duration_ms")
            .alias(SIDESEAT, "duration_ms")
            .in(LANGWATCH, "metrics.total_time_ms")
            .rangeParameters("duration", NATIVE);

    public static final Field VERSION = count("version").in(STREAM, "version");
    public static final Field LOG_COUNT = TABLE.field(
                    INTEGER, "(SELECT count(*) FROM logs WHERE project = t.project AND trace_id = t.trace_id)")
            .required();
    public static final Field TOKENS = TABLE.field(INTEGER, "(t.input_tokens + t.output_tokens)")
            .required()
            .in(NATIVE, "usage.total_tokens")
            .alias(NATIVE, "total_tokens")
            .in(SIDESEAT, "total_tokens")
            .rangeParameters("tokens", NATIVE);
    public static final Field COST = money("cost")
            .in(NATIVE, "cost.amount")
            .in(STREAM, "cost")
            .alias(NATIVE, "cost", "total_cost")
            .in(SIDESEAT, "total_cost")
            .in(LANGWATCH, "metrics.total_cost")
            .rangeParameters("cost", NATIVE);
    public static final Field SESSION = TABLE.column(TEXT, "session_id")
            .in(NATIVE, "metadata.session_id")
            .in(STREAM, "session_id")
            .alias(NATIVE, "session_id")
            .in(SIDESEAT, "session_id")
            .in(LANGWATCH, "metadata.thread_id")
            .parameter("session_id", NATIVE, SIDESEAT);
    public static final Field TAGS = TABLE.column(TEXTS, "tags")
            .in(NATIVE, "metadata.tags")
            .in(STREAM, "tags")
            .alias(NATIVE, "tags")
            .in(SIDESEAT, "tags")
            .in(LANGFUSE, "tags")
            .alias(LANGFUSE, "traceTags")
            .in(LANGWATCH, "metadata.labels")
            .parameter("tags", Match.ALL_OF, NATIVE);
    public static final Field METADATA = TABLE.column(OBJECT, "metadata")
            .restricted(VisibleValues.metadata(TABLE))
            .in(NATIVE, "metadata.attributes")
            .in(SIDESEAT, "metadata");
    public static final Field ERROR_MESSAGE = TABLE.column(TEXT, "error_message")
            .in(NATIVE, "output.error.message")
            .alias(NATIVE, "error.message");

    public static final Field INPUT_HASH =
            TABLE.field(HASH, previewHash("input_preview")).needs(Permission.INPUT);
    public static final Field OUTPUT_HASH =
            TABLE.field(HASH, previewHash("output_preview")).needs(Permission.OUTPUT);
    public static final Field INPUT = preview("input_start", INPUT_HASH)
            .in(NATIVE, "input.prompt")
            .in(SIDESEAT, "input_preview")
            .in(LANGWATCH, "input");
    public static final Field OUTPUT = preview("output_start", OUTPUT_HASH)
            .in(NATIVE, "output.content")
            .in(SIDESEAT, "output_preview")
            .in(LANGWATCH, "output");
    public static final Field ALL_INPUTS = contents("inputs").needs(Permission.INPUT);
    public static final Field ALL_OUTPUTS = contents("outputs").needs(Permission.OUTPUT);

    /** The names of the trace and of its spans. */
    public static final Field ALL_NAMES = TABLE.field(TEXTS, """
            ARRAY(SELECT name FROM spans WHERE project = t.project AND trace_id = t.trace_id \
            AND start_time BETWEEN t.start_time AND t.end_time) || t.name""");

    /** The type of the trace's error, and those of its other errors. */
    public static final Field ERROR_TYPES = TABLE.field(
                    TEXTS, "CASE WHEN t.error_count > 0 THEN array_remove(t.error_types || t.error_type, NULL) END")
            .alias(NATIVE, "error_type")
            .parameter("error_type", NATIVE);

    static {
        wholeText(INPUT_HASH).alias(NATIVE, "input.prompt");
        wholeText(OUTPUT_HASH).alias(NATIVE, "output.content");
        TABLE.column(TEXT, "client_trace_id")
                .clientIdOf(ID)
                .in(NATIVE, "client_trace_id")
                .parameter("client_trace_id", NATIVE);
        TABLE.column(SPAN_ID, "top_span_id").in(NATIVE, "span_id");
        TABLE.column(SPAN_ID, "top_parent_span_id").in(NATIVE, "parent_span_id");
        TABLE.field(INTEGER, Sql.of("round(:millis)::bigint").with("millis", MILLIS))
                .neverNull()
                .in(SIDESEAT, "duration_ms");
        TABLE.column(TEXT, "operation").in(NATIVE, "operation_type").parameter("operation_type", NATIVE);
        TABLE.column(TEXT, "provider").in(NATIVE, "provider").in(STREAM, "provider");
        TABLE.column(TEXT, "model").in(NATIVE, "model").in(STREAM, "model");
        TABLE.column(TEXTS, "providers")
                .in(NATIVE, "providers")
                .in(STREAM, "providers")
                .alias(NATIVE, "provider")
                .parameter("provider", Match.ANY_OF, NATIVE);
        TABLE.column(TEXTS, "models")
                .in(NATIVE, "models")
                .in(STREAM, "models")
                .alias(NATIVE, "model")
                .parameter("model", Match.ANY_OF, NATIVE);
        count("call_count").in(NATIVE, "call_count").in(STREAM, "call_count");
        count("observation_count").in(SIDESEAT, "observation_count");
        TABLE.column(TEXT, "finish_reason")
                .in(NATIVE, "output.finish_reason")
                .alias(NATIVE, "finish_reason")
                .parameter("finish_reason", NATIVE);
        TABLE.column(TEXT, "error_type")
                .in(NATIVE, "output.error.code")
                .in(STREAM, "error_type")
                .alias(NATIVE, "error.code");

        count("input_tokens")
                .in(NATIVE, "usage.prompt_tokens")
                .in(STREAM, "input_tokens")
                .in(SIDESEAT, "input_tokens")
                .in(LANGWATCH, "metrics.prompt_tokens");
        count("output_tokens")
                .in(NATIVE, "usage.completion_tokens")
                .in(STREAM, "output_tokens")
                .in(SIDESEAT, "output_tokens")
                .in(LANGWATCH, "metrics.completion_tokens");
        count("cache_read_tokens")
                .in(NATIVE, "usage.cache_read_tokens")
                .in(STREAM, "cache_read_tokens")
                .in(SIDESEAT, "cache_read_tokens")
                .in(LANGWATCH, "metrics.cache_read_input_tokens");
        count("cache_write_tokens")
                .in(NATIVE, "usage.cache_write_tokens")
                .in(STREAM, "cache_write_tokens")
                .in(SIDESEAT, "cache_write_tokens")
                .in(LANGWATCH, "metrics.cache_creation_input_tokens");
        count("reasoning_tokens")
                .in(NATIVE, "usage.reasoning_tokens")
                .in(STREAM, "reasoning_tokens")
                .in(SIDESEAT, "reasoning_tokens")
                .in(LANGWATCH, "metrics.reasoning_tokens");
        TABLE.field(
                        BOOLEAN,
                        "(SELECT bool_or(estimated) FROM spans WHERE project = t.project AND trace_id = t.trace_id AND start_time BETWEEN t.start_time AND t.end_time)")
                .in(LANGWATCH, "metrics.tokens_estimated");

        TABLE.field(TEXT, "'USD'::text").neverNull().in(NATIVE, "cost.currency");
        money("input_cost").in(NATIVE, "cost.breakdown.prompt_cost").in(SIDESEAT, "input_cost");
        money("output_cost").in(NATIVE, "cost.breakdown.completion_cost").in(SIDESEAT, "output_cost");
        for (String bucket : List.of("cache_read", "cache_write", "reasoning")) {
            money(bucket + "_cost")
                    .in(NATIVE, "cost.breakdown." + bucket + "_cost")
                    .in(SIDESEAT, bucket + "_cost");
        }
        count("unpriced_calls")
                .needs(Permission.COST)
                .in(NATIVE, "cost.unpriced_calls")
                .in(STREAM, "unpriced_calls")
                .in(SIDESEAT, "unpriced_calls")
                .in(LANGWATCH, "metrics.unpriced_calls");

        TABLE.field(INTEGER, "coalesce(t.estimated_calls, 0)")
                .required()
                .needs(Permission.COST)
                .in(NATIVE, "cost.estimated_calls")
                .in(STREAM, "estimated_calls")
                .in(SIDESEAT, "estimated_calls")
                .in(LANGWATCH, "metrics.estimated_calls");
        TABLE.field(DECIMAL, MILLIS).required().in(NATIVE, "latency.total_ms");
        TABLE.field(DECIMAL, "t.first_token_us / 1000.0")
                .in(NATIVE, "latency.first_token_ms")
                .in(LANGWATCH, "metrics.first_token_ms");
        TABLE.field(
                        DECIMAL,
                        Sql.of("round(t.output_tokens * 1000 / nullif(:millis, 0), 2)")
                                .with("millis", MILLIS))
                .in(NATIVE, "latency.tokens_per_second");

        TABLE.column(TEXT, "user_id")
                .in(NATIVE, "metadata.user_id")
                .in(STREAM, "user_id")
                .alias(NATIVE, "user_id")
                .in(SIDESEAT, "user_id")
                .in(LANGWATCH, "metadata.user_id")
                .parameter("user_id", NATIVE, SIDESEAT);
        TABLE.column(TEXT, "environment")
                .in(NATIVE, "metadata.environment")
                .in(STREAM, "environment")
                .alias(NATIVE, "environment")
                .in(SIDESEAT, "environment")
                .in(LANGWATCH, "metadata.environment")
                .parameter("environment", NATIVE)
                .parameter("environment", Match.ANY_OF, SIDESEAT);
        TABLE.column(TEXT, "release")
                .in(NATIVE, "metadata.version")
                .in(STREAM, "release")
                .alias(NATIVE, "version")
                .in(LANGFUSE, "release")
                .parameter("version", NATIVE);
        count("span_count").in(NATIVE, "span_count").in(STREAM, "span_count").in(SIDESEAT, "span_count");
        TABLE.column(TEXT, "team")
                .in(NATIVE, "metadata.team")
                .in(STREAM, "team")
                .alias(NATIVE, "team")
                .parameter("team", NATIVE);
        TABLE.column(TEXT, "department")
                .in(NATIVE, "metadata.department")
                .in(STREAM, "department")
                .alias(NATIVE, "department")
                .parameter("department", NATIVE);
        ofCalls("service", CallFields.SERVICE);
        ofCalls("agent", CallFields.AGENT);
        ofCalls("prompt", CallFields.PROMPT);
        ofCalls("prompt_version", CallFields.PROMPT_VERSION);
        ofCalls("service_tier", CallFields.SERVICE_TIER);
        TABLE.column(TIME, "created_at")
                .required()
                .in(NATIVE, "created_at")
                .in(STREAM, "created_at")
                .in(LANGWATCH, "inserted_at");
        TABLE.field(TIME, "version_time(t.version)")
                .required()
                .in(NATIVE, "updated_at")
                .in(LANGWATCH, "updated_at");
        TABLE.field(BOOLEAN, "t.top_parent_span_id IS NULL").neverNull().in(STREAM, "has_root");
        count("error_count").in(STREAM, "error_count");
        TABLE.column(TIME, "start_time").neverNull().in(STREAM, "timestamp");
        TABLE.column(TEXTS, "signals")
                .oneOf(Stream.of(TraceSignal.values()).map(TraceSignal::key).toList())
                .in(NATIVE, "signals")
                .in(STREAM, "signals")
                .parameter("signals", Match.ANY_OF, NATIVE);
        TABLE.field(BOOLEAN, "(t.diagnosed_version IS NULL OR t.diagnosed_version < 0)")
                .neverNull()
                .in(NATIVE, "signals_incomplete")
                .in(STREAM, "signals_incomplete");
        TABLE.column(TEXTS, "tool_names").alias(NATIVE, "tool").parameter("tool", NATIVE);
        TABLE.field(TEXTS, """
                CASE WHEN t.tool_failures IS NOT NULL THEN \
                ARRAY(SELECT name FROM unnest(t.tool_names, t.tool_failures) tool (name, failed) WHERE failed) END""").alias(NATIVE, "failed_tool").parameter("failed_tool", NATIVE);
        TABLE.column(TEXTS, "error_groups").alias(NATIVE, "error_group").parameter("error_group", NATIVE);
    }

    private TraceFields() {}

    /** What a filter on this name means in the native API. */
    public static Field named(String name) {
        return TABLE.named(NATIVE, name).findFirst().orElseThrow();
    }

    /** A filter that holds if any call of the trace has the value. */
    private static void ofCalls(String name, Field ofCall) {
        TABLE.field(TEXTS, Sql.of("""
                    (SELECT array_agg(:value) FROM calls c WHERE c.project = t.project AND c.trace_id = t.trace_id \
                    AND c.start_time BETWEEN t.start_time AND t.end_time AND :value IS NOT NULL)""").with("value", ofCall.expression()))
                .alias(NATIVE, name)
                .parameter(name, NATIVE);
    }

    private static Field count(String column) {
        return TABLE.column(INTEGER, column).required();
    }

    private static Field money(String column) {
        return TABLE.column(DECIMAL, column).required().needs(Permission.COST);
    }

    /** Some SDKs send their messages as log records alone, and those may come before or after the spans. */
    private static Sql previewHash(String column) {
        return Sql.of("""
                    coalesce(t.:column, (SELECT :column FROM logs WHERE project = t.project AND trace_id = t.trace_id \
                    AND :column IS NOT NULL ORDER BY time DESC, received_at DESC, position DESC LIMIT 1))""").with("column", Sql.identifier(column));
    }

    private static Field preview(String copy, Field hash) {
        return VisibleValues.preview(TABLE.field(
                        TEXT,
                        Sql.of("coalesce(t.:copy, :content)")
                                .with("copy", Sql.identifier(copy))
                                .with("content", content(PREVIEW, TABLE, hash.expression()))))
                .needs(hash.permission());
    }

    private static Field wholeText(Field hash) {
        return VisibleValues.preview(TABLE.field(TEXT, content(Sql.of("body"), TABLE, hash.expression())))
                .needs(hash.permission());
    }

    /** An expression over the {@code body} of the text that a row of the table refers to. */
    static Sql content(Sql ofBody, Table table, Sql hash) {
        return Sql.of("(SELECT :ofBody FROM contents WHERE project = :row.project AND hash = :hash)")
                .with("ofBody", ofBody)
                .with("row", Sql.identifier(table.alias()))
                .with("hash", hash);
    }

    private static Field contents(String column) {
        return VisibleValues.contents(TABLE, TABLE.field(HASHES, Sql.of("""
                                ((SELECT :column FROM trace_contents WHERE project = t.project AND trace_id = t.trace_id) \
                                || (SELECT :column FROM growing_traces WHERE project = t.project AND trace_id = t.trace_id))""").with("column", Sql.identifier(column))));
    }
}
