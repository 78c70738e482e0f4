package io.spanledger.store.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.accounting.ToolCall;
import io.spanledger.model.accounting.TraceDiagnostics;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanDiagnostics;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.span.TraceSignal;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.sql.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** The columns of spans and traces that have their tool calls, errors and signals. */
final class DiagnosticsColumns {
    static final Columns<SpanDiagnostics> OF_SPAN = new Columns<SpanDiagnostics>()
            .add("tool_name", (span, out) -> out.text(span.toolName()))
            .add("tool_call_hash", (span, out) -> out.int8(span.callHash()))
            .add("tool_argument_hash", (span, out) -> out.int8(span.argumentHash()))
            .add("error_group", (span, out) -> out.text(span.errorGroup()))
            .add("truncated", (span, out) -> out.bool(span.truncated()));

    private static final Columns<List<ToolCall>> TOOL_CALLS = new Columns<List<ToolCall>>()
            .add("tool_names", (calls, out) -> out.texts(each(calls, ToolCall::name)))
            .add("tool_starts", (calls, out) -> out.timestamps(each(calls, ToolCall::start)))
            .add(
                    "tool_durations_us",
                    (calls, out) -> out.int8s(each(calls, call -> TimeUnit.MICROSECONDS.convert(call.duration()))))
            .add(
                    "tool_failures",
                    (calls, out) -> out.bools(
                            calls.stream().anyMatch(ToolCall::failed) ? each(calls, ToolCall::failed) : List.of()));

    private static final Columns<List<SpanOutline>> ERRORS = new Columns<List<SpanOutline>>()
            .add(
                    "error_groups",
                    (spans, out) -> out.texts(each(
                            spans, span -> requireNonNull(span.diagnostics().errorGroup()))))
            .add(
                    "error_types",
                    (spans, out) -> out.texts(each(
                            spans,
                            span -> requireNonNullElse(span.facts().labels().get(Label.ERROR_TYPE), ""))))
            .add("error_span_ids", (spans, out) -> out.int8s(each(spans, SpanOutline::spanId)))
            .add("error_starts", (spans, out) -> out.timestamps(each(spans, SpanOutline::start)));

    static final Columns<TraceDiagnostics> OF_TRACE = new Columns<TraceDiagnostics>()
            .add("signals", (trace, out) -> out.texts(each(trace.signals(), TraceSignal::key)))
            .add(
                    "agent_report",
                    (trace, out) -> out.text(
                            trace.agentReport() == null
                                    ? null
                                    : trace.agentReport().key()))
            .addAll(TOOL_CALLS, TraceDiagnostics::toolCalls)
            .addAll(ERRORS, TraceDiagnostics::errors);

    /** The assignments of an update from {@code staged_diagnostics staged}. */
    static final Sql FROM_STAGED = Sql.perColumn(":column = staged.:column", OF_TRACE.names());

    private static final Columns<Map.Entry<UUID, TraceDiagnostics>> STAGED = new Columns<
                    Map.Entry<UUID, TraceDiagnostics>>()
            .add("trace_id", (trace, out) -> out.uuid(trace.getKey()))
            .addAll(OF_TRACE, Map.Entry::getValue);
    private static final Sql CREATE_STAGING = Sql.of("""
            CREATE TEMPORARY TABLE IF NOT EXISTS staged_diagnostics ON COMMIT DELETE ROWS
            AS SELECT :columns FROM traces WITH NO DATA""").with("columns", Sql.columns(STAGED.names()));

    private DiagnosticsColumns() {}

    /** Fills the temporary table {@code staged_diagnostics}, once in a transaction. */
    static void stage(ProjectTransaction transaction, Map<UUID, TraceDiagnostics> byTrace) throws SQLException {
        transaction.execute(CREATE_STAGING);
        STAGED.copy(transaction.connection(), "staged_diagnostics", byTrace.entrySet());
    }

    static SpanDiagnostics ofSpan(ResultSet row) throws SQLException {
        return new SpanDiagnostics(
                row.getString("tool_name"),
                row.getObject("tool_call_hash", Long.class),
                row.getObject("tool_argument_hash", Long.class),
                row.getString("error_group"),
                row.getBoolean("truncated"));
    }

    private static <T, V> List<V> each(List<T> items, Function<T, V> value) {
        return items.isEmpty() ? List.of() : items.stream().map(value).toList();
    }
}
