package io.spanledger.store.write;

import io.spanledger.model.accounting.TraceDiagnostics;
import io.spanledger.model.accounting.TraceSummary;
import io.spanledger.model.content.Pieces;
import io.spanledger.model.span.Label;
import io.spanledger.model.text.Json;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** The table {@code traces}. */
final class TraceTable {
    private static final Columns<TraceSummary> SUMS = new Columns<TraceSummary>()
            .add("span_count", (trace, out) -> out.int4(trace.spanCount()))
            .add("observation_count", (trace, out) -> out.int4(trace.observationCount()))
            .add("error_count", (trace, out) -> out.int4(trace.errorCount()))
            .add("call_count", (trace, out) -> out.int4(trace.calls().size()))
            .add("unpriced_calls", (trace, out) -> out.int4(trace.unpricedCalls()))
            .add("estimated_calls", (trace, out) -> out.int4(trace.estimatedCalls()))
            .addAll(SharedColumns.tokens(false), TraceSummary::usage)
            .addAll(SharedColumns.AMOUNTS, TraceSummary::amounts);

    /** The values that come from the trace's {@link DecidingSpans}. */
    private static final Columns<TraceSummary> CHOSEN = new Columns<TraceSummary>()
            .add("start_time", (trace, out) -> out.timestamp(trace.start()))
            .add("end_time", (trace, out) -> out.timestamp(trace.end()))
            .add("top_span_id", (trace, out) -> out.int8(trace.top().spanId()))
            .add("top_parent_span_id", (trace, out) -> out.int8(SharedColumns.parent(trace.top())))
            .add("first_token_us", (trace, out) -> out.micros(trace.timeToFirstToken()))
            .add("input_preview", (trace, out) -> out.uuid(trace.inputPreview()))
            .add("output_preview", (trace, out) -> out.uuid(trace.outputPreview()))
            .add("name", (trace, out) -> out.text(trace.name()))
            .add("model", (trace, out) -> out.text(trace.labels().model()))
            .add("models", (trace, out) -> out.texts(trace.models()))
            .add("providers", (trace, out) -> out.texts(trace.providers()))
            .add("tags", (trace, out) -> out.texts(trace.tags()))
            .add("metadata", (trace, out) -> out.jsonb(Json.object().setAll(trace.metadata())))
            .addAll(SharedColumns.labels(Label.ATTRIBUTION), TraceSummary::labels)
            .addAll(SharedColumns.DIMENSIONS, TraceSummary::labels)
            .addAll(
                    SharedColumns.labels(List.of(
                            Label.CLIENT_TRACE_ID,
                            Label.PROVIDER,
                            Label.OPERATION,
                            Label.FINISH_REASON,
                            Label.ERROR_TYPE,
                            Label.ERROR_MESSAGE)),
                    TraceSummary::labels);

    private static final Columns<TraceSummary> SUMMARY = new Columns<TraceSummary>()
            .addAll(SUMS, trace -> trace)
            .addAll(CHOSEN, trace -> trace)
            .addAll(DiagnosticsColumns.OF_TRACE, TraceSummary::diagnostics);

    private static final Columns<TraceRow> COLUMNS = new Columns<TraceRow>()
            .add("project", (row, out) -> out.int4(row.project()))
            .add("trace_id", (row, out) -> out.uuid(row.id()))
            .add("version", (row, out) -> out.int8(row.version()))
            .add("diagnosed_version", (row, out) -> out.int8(row.version()))
            .add("created_at", (row, out) -> out.timestamp(row.createdAt()))
            .addAll(SUMMARY, TraceRow::summary);

    private static final StagingTable STAGED = new StagingTable("traces");

    /** A conflicting row is locked even though the condition leaves it unchanged. */
    private static final Sql INSERT_OR_LOCK = Sql.of("""
        INSERT INTO traces SELECT * FROM staged_traces WHERE project = :project ORDER BY trace_id
        ON CONFLICT (project, trace_id) DO UPDATE SET version = excluded.version WHERE false RETURNING trace_id
        """);

    /** A preview may be that of a span which came earlier, and then this writer does not have its text. */
    private static final Sql PREVIEWS = Sql.of("""
        input_start = coalesce(
            CASE WHEN traces.input_preview = excluded.input_preview THEN traces.input_start END, excluded.input_start),
        output_start = coalesce(
            CASE WHEN traces.output_preview = excluded.output_preview THEN traces.output_start END, excluded.output_start)""");

    /** A trace with spans of release 0.1.0 goes back to the {@link DiagnosticsWriter}. */
    private static final Sql UPDATE =
            Sql.of("""
        INSERT INTO traces SELECT * FROM staged_traces
        ON CONFLICT (project, trace_id) DO UPDATE SET version = excluded.version, :summary, :previews,
            diagnosed_version = CASE WHEN traces.diagnosed_version <> 0 THEN excluded.version END
        """).with("summary", StagingTable.overwrite(SUMMARY.names())).with("previews", PREVIEWS);

    /** The part's row from before the change is staged with version 0. */
    private static final Sql ADD_DIFFERENCE = Sql.of("""
        UPDATE traces SET version = excluded.version, diagnosed_version = -excluded.version, :sums, :chosen, :previews
        FROM staged_traces excluded, staged_traces earlier
        WHERE traces.project = :project AND traces.trace_id = :trace AND excluded.version > 0 AND earlier.version = 0
        """)
            .with("sums", Sql.perColumn(":column = traces.:column + excluded.:column - earlier.:column", SUMS.names()))
            .with("chosen", StagingTable.overwrite(CHOSEN.names()))
            .with("previews", PREVIEWS);

    private static final Sql AWAITS_DIAGNOSTICS = Sql.of(
            "SELECT -diagnosed_version FROM traces WHERE project = :project AND trace_id = :trace AND diagnosed_version < 0");

    /** A whole count since the spans were read has written newer diagnostics. The new version publishes the signals. */
    private static final Sql SET_DIAGNOSTICS = Sql.of("""
        WITH changed AS (
            UPDATE traces t SET :columns, version = greatest(:version, version + 1),
                diagnosed_version = CASE WHEN diagnosed_version = -:counted::bigint THEN :counted ELSE diagnosed_version END
            FROM staged_diagnostics staged WHERE t.project = :project AND t.trace_id = :trace AND diagnosed_version < 0
            RETURNING t.project, t.trace_id, t.version)
        :keepGrowing""")
            .with("columns", DiagnosticsColumns.FROM_STAGED)
            .with("keepGrowing", GrowingTraceTable.FOLLOW_VERSION);

    private static final Sql SELECT = Sql.of("""
        SELECT trace_id, version, created_at, start_time, end_time, span_count, session_id, user_id, environment FROM traces
        WHERE project = :project AND trace_id = ANY(:traces) ORDER BY start_time
        """);

    private static final Sql LOCK = Sql.of(
            "SELECT trace_id FROM traces WHERE project = :project AND trace_id = ANY(:traces) ORDER BY trace_id FOR UPDATE :skip");

    private TraceTable() {}

    private static Columns<TraceRow> columns(Pieces pieces) {
        return new Columns<TraceRow>()
                .addAll(COLUMNS, row -> row)
                .add(
                        "input_start",
                        (row, out) -> out.text(pieces.preview(row.summary().inputPreview())))
                .add(
                        "output_start",
                        (row, out) -> out.text(pieces.preview(row.summary().outputPreview())));
    }

    /**
     * Inserts the traces that are new, and locks and returns the others. It goes in order of id, so that two writers
     * never wait for each other.
     */
    static List<StoredTrace> insertOrLock(ProjectTransaction transaction, Collection<TraceRow> rows, Pieces pieces)
            throws SQLException {
        Set<UUID> existing = rows.stream().map(TraceRow::id).collect(Collectors.toCollection(HashSet::new));
        STAGED.load(transaction, columns(pieces), rows);
        existing.removeAll(transaction.ids(INSERT_OR_LOCK));
        return existing.isEmpty() ? List.of() : load(transaction, existing);
    }

    /** Locks the traces that exist, and returns their ids. Without waiting, it leaves out those that another writer holds. */
    static Set<UUID> lock(ProjectTransaction transaction, Collection<UUID> ids, boolean wait) throws SQLException {
        return transaction.ids(LOCK.with("traces", ids).with("skip", wait ? Sql.EMPTY : Sql.of("SKIP LOCKED")));
    }

    static List<StoredTrace> load(ProjectTransaction transaction, Collection<UUID> ids) throws SQLException {
        return transaction.list(
                SELECT.with("traces", ids),
                row -> new StoredTrace(
                        row.getObject("trace_id", UUID.class),
                        row.getLong("version"),
                        Jdbc.time(row, "created_at"),
                        Jdbc.time(row, "end_time"),
                        row.getInt("span_count"),
                        row.getString("session_id"),
                        SessionHead.of(row)));
    }

    static void update(ProjectTransaction transaction, Collection<TraceRow> rows, Pieces pieces) throws SQLException {
        if (!rows.isEmpty()) {
            STAGED.load(transaction, columns(pieces), rows);
            transaction.execute(UPDATE);
        }
    }

    /** Takes a part of the trace before and after a change. The trace's diagnostics are then out of date, and marked so. */
    static void addDifference(ProjectTransaction transaction, TraceRow before, TraceRow after, Pieces pieces)
            throws SQLException {
        TraceRow earlier = new TraceRow(before.project(), before.id(), 0, before.createdAt(), before.summary());
        STAGED.load(transaction, columns(pieces), List.of(earlier, after));
        transaction.execute(ADD_DIFFERENCE.with("trace", after.id()));
    }

    /** The version at which a difference was last added, or 0 if the trace's diagnostics have caught up with that. */
    static long awaitsDiagnostics(ProjectTransaction transaction, UUID traceId) throws SQLException {
        return transaction.list(AWAITS_DIAGNOSTICS.with("trace", traceId), row -> row.getLong(1)).stream()
                .findFirst()
                .orElse(0L);
    }

    /** Takes what {@link #awaitsDiagnostics} said before the spans were read. */
    static void setDiagnostics(ProjectTransaction transaction, UUID traceId, long counted, TraceDiagnostics diagnostics)
            throws SQLException {
        DiagnosticsColumns.stage(transaction, Map.of(traceId, diagnostics));
        transaction.execute(SET_DIAGNOSTICS.with("trace", traceId).with("counted", counted));
    }
}
