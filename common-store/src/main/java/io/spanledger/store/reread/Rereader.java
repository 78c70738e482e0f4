package io.spanledger.store.reread;

import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.content.LogPacker;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.OwnDimension;
import io.spanledger.store.normalize.BatchContents;
import io.spanledger.store.normalize.LogNormalizer;
import io.spanledger.store.normalize.SpanNormalizer;
import io.spanledger.store.project.IngestRules;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.write.LogRow;
import io.spanledger.store.write.LogWriter;
import io.spanledger.store.write.SpanRecord;
import io.spanledger.store.write.TraceWriter;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Passes the stored spans and log records of a time range through today's dialects and writers, in transactions of its own. */
public final class Rereader {
    private static final Sql PROJECT_ID = Sql.of("SELECT id FROM projects WHERE key = :project AND deleted_at IS NULL");

    private static final Sql SPANS = Sql.of("""
        SELECT trace_id, span_id, parent_span_id, received_at, redacted, size, resource, scope, body FROM spans
        WHERE project = :project AND start_time >= :from AND start_time < :to ORDER BY trace_id
        """);

    private static final Sql LOGS = Sql.of("""
        SELECT id, trace_id, span_id, session, received_at, position, severity, size, resource, scope, body FROM logs
        WHERE project = :project AND time >= :from AND time < :to ORDER BY time
        """);

    private final DataSource database;
    private final TraceWriter traces;
    private final LogWriter logs;

    public Rereader(DataSource database) {
        this.database = database;
        // What is stored was within the limit when it came.
        traces = new TraceWriter(database, Integer.MAX_VALUE);
        logs = new LogWriter(database, traces);
    }

    private record SpanColumns(UUID traceId, long spanId, long parentId, long receivedAt, boolean redacted) {
        static SpanColumns of(ResultSet row) throws SQLException {
            return new SpanColumns(
                    row.getObject("trace_id", UUID.class),
                    row.getLong("span_id"),
                    row.getLong("parent_span_id"),
                    row.getLong("received_at"),
                    row.getBoolean("redacted"));
        }
    }

    private record LogColumns(
            LogNormalizer.Receipt receipt, @Nullable UUID traceId, long spanId, int severity, boolean hasSession) {
        static LogColumns of(ResultSet row) throws SQLException {
            return new LogColumns(
                    new LogNormalizer.Receipt(
                            row.getObject("id", UUID.class),
                            row.getLong("received_at"),
                            row.getInt("position"),
                            row.getInt("size"),
                            false),
                    row.getObject("trace_id", UUID.class),
                    row.getLong("span_id"),
                    row.getInt("severity"),
                    row.getObject("session") != null);
        }
    }

    /** Returns how many calls changed. The range includes its start and not its end. */
    public int reread(int project, Instant from, Instant to) throws SQLException {
        List<String> ids = list(PROJECT_ID.with("project", project), row -> row.getString(1));
        if (ids.isEmpty()) {
            return 0;
        }
        int changed = 0;
        Sql spans = SPANS.with("project", project).with("from", from).with("to", to);
        for (List<StoredBodies.Row<SpanColumns>> rows :
                StoredBodies.inPortions(list(spans, row -> StoredBodies.Row.of(row, SpanColumns.of(row))))) {
            changed += withDimensions(
                    ids.get(0),
                    dimensions -> rewriteSpans(ids.get(0), dimensions, StoredBodies.unpack(database, project, rows)));
        }
        Sql records = LOGS.with("project", project).with("from", from).with("to", to);
        for (List<StoredBodies.Row<LogColumns>> rows :
                StoredBodies.inPortions(list(records, row -> StoredBodies.Row.of(row, LogColumns.of(row))))) {
            changed += withDimensions(
                    ids.get(0),
                    dimensions -> rewriteLogs(ids.get(0), dimensions, StoredBodies.unpack(database, project, rows)));
        }
        return changed;
    }

    private interface Rewrite {
        int run(List<OwnDimension> dimensions) throws SQLException;
    }

    /** If the project's dimensions change meanwhile, their backfill may miss the rewrite, so that is done again. */
    private int withDimensions(String projectId, Rewrite rewrite) throws SQLException {
        int changed = 0;
        List<OwnDimension> used;
        do {
            used = dimensions(projectId);
            changed += rewrite.run(used);
        } while (!used.equals(dimensions(projectId)));
        return changed;
    }

    private List<OwnDimension> dimensions(String projectId) throws SQLException {
        try (Connection connection = database.getConnection()) {
            return IngestRules.read(connection, projectId).dimensions();
        }
    }

    private int rewriteSpans(
            String projectId, List<OwnDimension> dimensions, List<StoredBodies.Unpacked<SpanColumns>> stored)
            throws SQLException {
        BatchContents contents = new BatchContents();

        List<SpanRecord> records = new ArrayList<>();
        for (StoredBodies.Unpacked<SpanColumns> one : stored) {
            SpanColumns columns = one.row().rest();
            Span span = one.span().toBuilder()
                    .setTraceId(Ids.bytes(columns.traceId()))
                    .setSpanId(Ids.bytes(columns.spanId()))
                    .setParentSpanId(Ids.bytes(columns.parentId()))
                    .build();
            records.add(SpanNormalizer.normalize(
                    SentSpan.of(span, one.origin()),
                    columns.receivedAt(),
                    columns.redacted(),
                    one.row().size(),
                    dimensions,
                    contents));
        }
        return traces.rewrite(projectId, records, contents.pieces());
    }

    private int rewriteLogs(
            String projectId, List<OwnDimension> dimensions, List<StoredBodies.Unpacked<LogColumns>> stored)
            throws SQLException {
        BatchContents contents = new BatchContents();

        List<LogRow> all = new ArrayList<>();
        List<LogRow> changed = new ArrayList<>();
        for (StoredBodies.Unpacked<LogColumns> one : stored) {
            LogColumns columns = one.row().rest();
            LogRecord.Builder log = LogPacker.toLog(one.span()).toBuilder().setSeverityNumberValue(columns.severity());
            LogRow row = LogNormalizer.normalize(log.build(), one.origin(), columns.receipt(), dimensions, contents);
            // The column has either the trace that the record named, or the one that it was given for naming none.
            UUID traceId = columns.traceId();
            if (traceId != null && (columns.spanId() != Ids.NO_SPAN || !traceId.equals(row.traceId()))) {
                log.setTraceId(Ids.bytes(traceId)).setSpanId(Ids.bytes(columns.spanId()));
                row = LogNormalizer.normalize(log.build(), one.origin(), columns.receipt(), dimensions, contents);
            }
            all.add(row);
            if (!Objects.equals(traceId, row.traceId()) || columns.hasSession() != (row.session() != null)) {
                changed.add(row);
            }
        }
        return logs.rewrite(projectId, all, changed, contents.pieces());
    }

    private <T> List<T> list(Sql query, Jdbc.Reader<T> reader) throws SQLException {
        try (Connection connection = database.getConnection()) {
            return Jdbc.list(connection, query, reader);
        }
    }
}
