package io.spanledger.store.catalog;

import static io.spanledger.store.catalog.Api.LANGFUSE;
import static io.spanledger.store.catalog.Api.NATIVE;
import static io.spanledger.store.catalog.Api.SIDESEAT;
import static io.spanledger.store.catalog.FieldType.BOOLEAN;
import static io.spanledger.store.catalog.FieldType.BYTES;
import static io.spanledger.store.catalog.FieldType.DECIMAL;
import static io.spanledger.store.catalog.FieldType.HASH;
import static io.spanledger.store.catalog.FieldType.INTEGER;
import static io.spanledger.store.catalog.FieldType.JSON;
import static io.spanledger.store.catalog.FieldType.OBJECT;
import static io.spanledger.store.catalog.FieldType.SPAN_ID;
import static io.spanledger.store.catalog.FieldType.TEXT;
import static io.spanledger.store.catalog.FieldType.TEXTS;
import static io.spanledger.store.catalog.FieldType.TIME;

import io.spanledger.model.span.SpanCategory;
import io.spanledger.model.span.SpanType;
import io.spanledger.store.catalog.FilterParameter.Match;
import java.util.Arrays;
import java.util.List;

/**
 * The fields of a span. A counted span shows its ledger entry, which has the facts of every span that describes the
 * call. Only the native API shows the usage that other spans restate: the clients of the others add spans up.
 */
public final class SpanFields {
    public static final Table TABLE = new Table("spans", "s");

    /** The limit keeps PostgreSQL from joining the whole ledger. */
    private static final String CALL = "LEFT JOIN LATERAL (SELECT * FROM calls WHERE project = s.project"
            + " AND trace_id = s.trace_id AND span_id = s.span_id AND start_time = s.start_time LIMIT 1) c ON true";

    private static final String TRACE = "JOIN traces t ON t.project = s.project AND t.trace_id = s.trace_id";

    /** A compressed chunk has no index on trace ids, but it has one on times. */
    private static final String DURING_SESSION =
            "s.start_time BETWEEN (SELECT min(start_time) %1$s) AND (SELECT max(end_time) %1$s)"
                    .formatted("FROM traces WHERE project = p.key AND session_id = " + Field.VALUE);

    private static final String SECONDS = "extract(epoch FROM s.end_time - s.start_time)";
    private static final String FIRST_TOKEN = "coalesce(c.first_token_us, s.first_token_us)";

    public static final Field PROJECT_ID = TABLE.projectId().in(LANGFUSE, "projectId");
    public static final Field ID = TABLE.id(SPAN_ID, "s.span_id")
            .in(NATIVE, "span_id")
            .in(SIDESEAT, "span_id")
            .in(LANGFUSE, "id");
    public static final Field TRACE_ID = TABLE.id(FieldType.TRACE_ID, "s.trace_id")
            .in(SIDESEAT, "trace_id")
            .in(LANGFUSE, "traceId")
            .parameter("trace_id", SIDESEAT)
            .parameter("traceId", LANGFUSE);
    public static final Field PARENT_ID = TABLE.field(SPAN_ID, "s.parent_span_id")
            .in(NATIVE, "parent_span_id")
            .in(SIDESEAT, "parent_span_id")
            .in(LANGFUSE, "parentObservationId")
            .parameter("parentObservationId", LANGFUSE);
    public static final Field NAME = TABLE.field(TEXT, "s.name")
            .required()
            .in(NATIVE, "name")
            .in(SIDESEAT, "span_name")
            .in(LANGFUSE, "name")
            .parameter("name", LANGFUSE);
    public static final Field TYPE = TABLE.field(TEXT, "s.type")
            .oneOf(Arrays.stream(SpanType.values()).map(SpanType::key).toList())
            .in(NATIVE, "type")
            .in(SIDESEAT, "observation_type")
            .parameter("observation_type", SIDESEAT);
    public static final Field START = TABLE.chunkTime("s.start_time")
            .in(NATIVE, "start_time")
            .in(SIDESEAT, "timestamp_start")
            .in(LANGFUSE, "startTime");
    public static final Field END = TABLE.field(TIME, "s.end_time")
            .required()
            .in(NATIVE, "end_time")
            .in(SIDESEAT, "timestamp_end")
            .in(LANGFUSE, "endTime");
    public static final Field DURATION = TABLE.field(DECIMAL, SECONDS + " * 1000")
            .required()
            .in(NATIVE, "duration_ms")
            .alias(SIDESEAT, "duration_ms");
    public static final Field STATUS = TABLE.field(TEXT, "CASE WHEN s.failed THEN 'error' ELSE 'success' END")
            .in(NATIVE, "status");
    public static final Field ERROR_MESSAGE =
            TABLE.field(TEXT, "s.error_message").in(NATIVE, "output.error.message");
    public static final Field PROVIDER = ofCall(TEXT, "coalesce(c.provider, s.provider)")
            .in(NATIVE, "provider")
            .in(SIDESEAT, "gen_ai_system");
    public static final Field MODEL = ofCall(TEXT, "coalesce(c.model, s.response_model, s.request_model)")
            .in(NATIVE, "model")
            .in(SIDESEAT, "model")
            .in(LANGFUSE, "model");
    public static final Field REQUEST_MODEL = ofCall(TEXT, "coalesce(c.request_model, s.request_model)")
            .in(NATIVE, "request_model")
            .in(SIDESEAT, "gen_ai_request_model")
            .parameter("gen_ai_request_model", SIDESEAT);
    public static final Field COUNTED = ofCall(BOOLEAN, "c.call_id IS NOT NULL").in(NATIVE, "counted");
    public static final Field FIRST_TOKEN_MILLIS =
            ofCall(DECIMAL, FIRST_TOKEN + " / 1000.0").in(NATIVE, "latency.first_token_ms");
    public static final Field REDACTED = TABLE.field(BOOLEAN, "s.redacted").in(NATIVE, "redacted");
    public static final Field HIGHLIGHTED =
            TABLE.field(BOOLEAN, "s.highlighted").alias(LANGFUSE, "highlighted");
    public static final Field METADATA = TABLE.field(OBJECT, "s.metadata")
            .in(NATIVE, "metadata.attributes")
            .in(LANGFUSE, "metadata")
            .alias(SIDESEAT, "metadata");

    public static final Field INPUT_TOKENS =
            counted("c.input_tokens").in(SIDESEAT, "input_tokens").alias(LANGFUSE, "inputTokens", "inputUsage");
    public static final Field OUTPUT_TOKENS =
            counted("c.output_tokens").in(SIDESEAT, "output_tokens").alias(LANGFUSE, "outputTokens", "outputUsage");
    public static final Field TOKENS = counted("c.input_tokens + c.output_tokens")
            .in(SIDESEAT, "total_tokens")
            .alias(SIDESEAT, "gen_ai_usage_total_tokens")
            .alias(LANGFUSE, "totalTokens", "totalUsage");
    public static final Field INPUT_COST =
            money("c.input_cost").in(NATIVE, "cost.breakdown.prompt_cost").alias(LANGFUSE, "inputCost");
    public static final Field OUTPUT_COST =
            money("c.output_cost").in(NATIVE, "cost.breakdown.completion_cost").alias(LANGFUSE, "outputCost");
    public static final Field COST = money("c.cost").in(NATIVE, "cost.amount").in(LANGFUSE, "totalCost");

    public static final Field SIZE = TABLE.field(INTEGER, "s.size");
    public static final Field BODY = TABLE.field(BYTES, "s.body");
    public static final Field RESOURCE = TABLE.field(HASH, "s.resource");
    public static final Field SCOPE = TABLE.field(HASH, "s.scope");

    static {
        describe();
        amounts();
        ofTrace("t.user_id")
                .in(SIDESEAT, "user_id")
                .in(LANGFUSE, "userId")
                .parameter("user_id", SIDESEAT)
                .parameter("userId", LANGFUSE);
        ofTrace("t.session_id")
                .implying(DURING_SESSION)
                .in(SIDESEAT, "session_id")
                .in(LANGFUSE, "sessionId")
                .parameter("session_id", SIDESEAT)
                .parameter("sessionId", LANGFUSE);
        ofTrace("coalesce(s.environment, t.environment)")
                .in(SIDESEAT, "environment")
                .parameter("environment", Match.ANY_OF, SIDESEAT);
        ofTrace("coalesce(s.environment, t.environment, 'default')")
                .in(LANGFUSE, "environment")
                .parameter("environment", Match.ANY_OF, LANGFUSE);
        TABLE.borrow(TraceFields.TABLE, LANGFUSE, TRACE);
        preview("s.input_preview").needs(Permission.INPUT).in(SIDESEAT, "input_preview");
        preview("s.output_preview").needs(Permission.OUTPUT).in(SIDESEAT, "output_preview");

        TABLE.field(INTEGER, "round(" + SECONDS + " * 1000)::bigint").in(SIDESEAT, "duration_ms");
        TABLE.field(DECIMAL, SECONDS).in(LANGFUSE, "latency");
        ofCall(DECIMAL, FIRST_TOKEN + " / 1000000.0").in(LANGFUSE, "timeToFirstToken");
        ofCall(TIME, "s.start_time + " + FIRST_TOKEN + " * interval '1 microsecond'")
                .in(LANGFUSE, "completionStartTime");
        TABLE.field(TIME, "version_time(s.received_at / 1000)").in(LANGFUSE, "createdAt");
        ofCall(TIME, "version_time(greatest(s.version, c.version))").in(LANGFUSE, "updatedAt");
    }

    private SpanFields() {}

    private static void describe() {
        TABLE.field(TEXT, "upper(s.type COLLATE \"C\")")
                .oneOf(Arrays.stream(SpanType.values()).map(SpanType::name).toList())
                .in(LANGFUSE, "type")
                .parameter("type", LANGFUSE);
        TABLE.field(TEXT, "s.category")
                .oneOf(Arrays.stream(SpanCategory.values())
                        .map(SpanCategory::key)
                        .toList())
                .in(SIDESEAT, "span_category")
                .parameter("span_category", SIDESEAT);
        TABLE.field(
                        TEXT,
                        "coalesce((ARRAY['INTERNAL', 'SERVER', 'CLIENT', 'PRODUCER', 'CONSUMER'])[s.kind], 'UNSPECIFIED')")
                .in(SIDESEAT, "span_kind");
        TABLE.field(TEXT, "CASE WHEN s.failed THEN 'ERROR' WHEN s.status_code = 1 THEN 'OK' ELSE 'UNSET' END")
                .oneOf(List.of("OK", "ERROR", "UNSET"))
                .in(SIDESEAT, "status_code")
                .parameter("status_code", SIDESEAT);
        TABLE.field(TEXT, "CASE WHEN s.failed THEN 'ERROR' ELSE coalesce(s.level, 'DEFAULT') END")
                .oneOf(List.of("DEBUG", "DEFAULT", "WARNING", "ERROR"))
                .in(LANGFUSE, "level")
                .parameter("level", LANGFUSE);
        TABLE.field(TEXT, "coalesce(s.status_message, s.error_message)").in(LANGFUSE, "statusMessage");
        TABLE.field(TEXT, "s.error_type").in(NATIVE, "output.error.code");
        TABLE.field(TEXT, "s.finish_reason").in(NATIVE, "output.finish_reason");
        TABLE.field(TEXT, "s.framework")
                .in(NATIVE, "framework")
                .in(SIDESEAT, "framework")
                .parameter("framework", SIDESEAT);

        ofCall(TEXT, MODEL.sql()).in(LANGFUSE, "providedModelName");
        ofCall(TEXT, "coalesce(c.operation, s.operation)").in(NATIVE, "operation_type");
        TABLE.field(TEXT, "s.agent_name")
                .in(NATIVE, "metadata.agent_name")
                .in(SIDESEAT, "agent_name")
                .alias(SIDESEAT, "gen_ai_agent_name");
        TABLE.field(TEXT, "s.prompt_name").in(NATIVE, "metadata.prompt_name").in(LANGFUSE, "promptName");
        TABLE.field(TEXT, "s.prompt_version").in(NATIVE, "metadata.prompt_version");
        TABLE.field(INTEGER, "CASE WHEN s.prompt_version ~ '^[0-9]{1,9}$' THEN s.prompt_version::bigint END")
                .in(LANGFUSE, "promptVersion");
        TABLE.field(TEXT, "s.code_version").in(LANGFUSE, "version").parameter("version", LANGFUSE);
        TABLE.field(TEXTS, "s.tags").in(NATIVE, "metadata.tags");
        TABLE.field(INTEGER, "s.event_count").in(SIDESEAT, "event_count");
        TABLE.field(INTEGER, "s.link_count").in(SIDESEAT, "link_count");
        TABLE.field(BOOLEAN, "s.parent_span_id IS NULL")
                .in(LANGFUSE, "isRootObservation")
                .parameter("isRootObservation", LANGFUSE);
        // Spanledger keeps no prompts and no bookmarks, and shares nothing in public.
        TABLE.field(TEXT, "NULL::text").in(LANGFUSE, "promptId");
        TABLE.field(BOOLEAN, "false::boolean").in(LANGFUSE, "bookmarked");
        TABLE.field(BOOLEAN, "false::boolean").in(LANGFUSE, "public");
    }

    private static void amounts() {
        ofCall(INTEGER, reported("input")).in(NATIVE, "usage.prompt_tokens");
        ofCall(INTEGER, reported("output")).in(NATIVE, "usage.completion_tokens");
        ofCall(INTEGER, reported("input") + " + " + reported("output")).in(NATIVE, "usage.total_tokens");
        for (String bucket : List.of("cache_read", "cache_write", "reasoning")) {
            ofCall(INTEGER, reported(bucket)).in(NATIVE, "usage." + bucket + "_tokens");
            counted("c." + bucket + "_tokens").in(SIDESEAT, bucket + "_tokens");
            money("c." + bucket + "_cost").in(NATIVE, "cost.breakdown." + bucket + "_cost");
        }
        for (String bucket : List.of("input", "output", "cache_read", "cache_write", "reasoning")) {
            ofCall(DECIMAL, "coalesce(c." + bucket + "_cost, 0)")
                    .needs(Permission.COST)
                    .in(SIDESEAT, bucket + "_cost");
        }
        ofCall(DECIMAL, "coalesce(c.cost, 0)")
                .needs(Permission.COST)
                .in(SIDESEAT, "total_cost")
                .alias(SIDESEAT, "gen_ai_cost_total");
        ofCall(TEXT, "CASE WHEN c.call_id IS NOT NULL THEN 'USD' END").in(NATIVE, "cost.currency");
        ofCall(TEXT, "c.price_source")
                .needs(Permission.COST)
                .in(NATIVE, "cost.source")
                .in(SIDESEAT, "cost_source");
        ofCall(TEXT, "c.price_name")
                .needs(Permission.COST)
                .in(NATIVE, "cost.price")
                .in(LANGFUSE, "internalModelId");
        ofCall(JSON, "c.rates").needs(Permission.COST).in(NATIVE, "cost.per_million");
        ofCall(JSON, "c.other_tokens").needs(Permission.COST).in(NATIVE, "cost.other_tokens");
        ofCall(OBJECT, details("tokens", "c.input_tokens + c.output_tokens", "c.call_id IS NOT NULL"))
                .in(LANGFUSE, "usageDetails");
        ofCall(OBJECT, details("cost", "c.cost", "c.price_source <> 'unpriced'"))
                .needs(Permission.COST)
                .in(LANGFUSE, "costDetails");
    }

    /** Langfuse's buckets do not overlap. */
    private static String details(String unit, String total, String when) {
        return ("CASE WHEN " + when
                        + " THEN jsonb_strip_nulls(jsonb_build_object('input', trim_scale(c.input_# - c.cache_read_# - c.cache_write_#),"
                        + " 'input_cached_tokens', trim_scale(nullif(c.cache_read_#, 0)), 'input_cache_creation', trim_scale(nullif(c.cache_write_#, 0)),"
                        + " 'output', trim_scale(c.output_# - c.reasoning_#), 'output_reasoning_tokens', trim_scale(nullif(c.reasoning_#, 0)),"
                        + " 'total', trim_scale(" + total + "))) END")
                .replace("#", unit);
    }

    private static Field ofCall(FieldType type, String sql) {
        return TABLE.field(type, sql).via(CALL);
    }

    private static Field ofTrace(String sql) {
        return TABLE.field(TEXT, sql).via(TRACE);
    }

    private static Field counted(String sql) {
        return ofCall(INTEGER, "coalesce(" + sql + ", 0)");
    }

    private static String reported(String bucket) {
        return "coalesce(c." + bucket + "_tokens, s." + bucket + "_tokens, 0)";
    }

    /** Unknown is not free. */
    private static Field money(String column) {
        return ofCall(DECIMAL, "CASE WHEN c.price_source <> 'unpriced' THEN " + column + " END")
                .needs(Permission.COST);
    }

    private static Field preview(String column) {
        return TABLE.field(TEXT, TraceFields.content(TraceFields.PREVIEW, TABLE, column));
    }
}
