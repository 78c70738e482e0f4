package io.spanledger.store.catalog;

import static io.spanledger.store.catalog.FieldType.TEXT;
import static io.spanledger.store.catalog.FieldType.TEXTS;

import java.util.List;

/** The fields of a counted model call. A rollup that keeps a field's columns has them under the same names. */
public final class CallFields {
    public static final Table TABLE = new Table("calls", "c");

    public static final Field ID = TABLE.id(FieldType.HASH, "call_id");
    public static final Field START = TABLE.chunkTime("start_time");

    /** Totals do not join the projects. */
    public static final Field PROJECT_ID =
            TABLE.field(TEXT, "SELECT id FROM projects WHERE key = c.project").reading("project");

    public static final Field STATUS = TABLE.field(TEXT, "CASE WHEN c.failed THEN 'error' ELSE 'success' END")
            .reading("failed")
            .oneOf(List.of("success", "error"));
    public static final Field PROVIDER = TABLE.column(TEXT, "provider");
    public static final Field MODEL = TABLE.column(TEXT, "model");
    public static final Field ENVIRONMENT = TABLE.column(TEXT, "environment");
    public static final Field ERROR_TYPE = TABLE.column(TEXT, "error_type");
    public static final Field OPERATION = TABLE.column(TEXT, "operation");
    public static final Field VERSION = TABLE.column(TEXT, "release");
    public static final Field USER = TABLE.column(TEXT, "user_id");
    public static final Field TEAM = TABLE.column(TEXT, "team");
    public static final Field DEPARTMENT = TABLE.column(TEXT, "department");
    public static final Field SESSION = TABLE.column(TEXT, "session_id");
    public static final Field TAGS = TABLE.column(TEXTS, "tags");

    public static final Field SERVICE = TABLE.column(TEXT, "service");
    public static final Field AGENT = TABLE.column(TEXT, "agent_name");
    public static final Field TRACE_NAME = TABLE.column(TEXT, "trace_name");
    public static final Field PROMPT = TABLE.column(TEXT, "prompt_name");
    public static final Field PROMPT_VERSION = TABLE.column(TEXT, "prompt_version");
    public static final Field SERVICE_TIER =
            TABLE.field(TEXT, "coalesce(c.service_tier, 'standard')").reading("service_tier");

    /** The values of the project's own dimensions. */
    public static final Field DIMENSIONS =
            TABLE.column(FieldType.OBJECT, "dimensions").withValues(TEXT);

    private CallFields() {}
}
