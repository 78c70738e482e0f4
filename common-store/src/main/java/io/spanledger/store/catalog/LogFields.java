package io.spanledger.store.catalog;

import static io.spanledger.store.catalog.Api.NATIVE;
import static io.spanledger.store.catalog.FieldType.BYTES;
import static io.spanledger.store.catalog.FieldType.HASH;
import static io.spanledger.store.catalog.FieldType.HASHES;
import static io.spanledger.store.catalog.FieldType.INTEGER;
import static io.spanledger.store.catalog.FieldType.SPAN_ID;
import static io.spanledger.store.catalog.FieldType.TRACE_ID;

/** The fields of a log record. */
public final class LogFields {
    public static final Table TABLE = new Table("logs", "l");

    public static final Field PROJECT_ID = TABLE.projectId().in(NATIVE, "project_id");
    public static final Field ID = TABLE.id(HASH, "l.id").in(NATIVE, "id");
    public static final Field TIMESTAMP = TABLE.chunkTime("l.time").in(NATIVE, "timestamp");
    public static final Field TRACE =
            TABLE.field(TRACE_ID, "l.trace_id").in(NATIVE, "trace_id").parameter("trace_id", NATIVE);
    public static final Field SPAN =
            TABLE.field(SPAN_ID, "l.span_id").in(NATIVE, "span_id").parameter("span_id", NATIVE);
    public static final Field SEVERITY = TABLE.field(INTEGER, "l.severity").in(NATIVE, "severity_number");
    public static final Field RECEIVED_AT = TABLE.field(INTEGER, "l.received_at");
    public static final Field POSITION = TABLE.field(INTEGER, "l.position");
    public static final Field SIZE = TABLE.field(INTEGER, "l.size");
    public static final Field BODY = TABLE.field(BYTES, "l.body");
    public static final Field RESOURCE = TABLE.field(HASH, "l.resource");
    public static final Field SCOPE = TABLE.field(HASH, "l.scope");
    public static final Field CONTENTS = TABLE.field(
                    HASHES, "l.inputs || l.outputs || array_remove(array_remove(l.others, l.resource), l.scope)")
            .needs(Permission.CONTENT);

    private LogFields() {}
}
