package io.spanledger.store.write;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.accounting.CallLink;
import io.spanledger.model.accounting.TraceAttribution;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.text.Json;
import io.spanledger.store.project.DimensionJson;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import javax.sql.DataSource;

/** Gives stored spans, their traces and their calls other dimensions. It writes no token count, amount or price. */
public final class DimensionWriter {
    private static final Sql SELECT_CALLS = Sql.of(
                    "SELECT trace_id, span_id, start_time, trace_name, dimensions, :origin FROM calls WHERE :ofTraces")
            .with("origin", Sql.columns(Label.ORIGIN.stream().map(Label::column).toList()));

    private static final Sql SELECT_TRACES = Sql.of(
            "SELECT trace_id, name, dimensions FROM traces WHERE project = :project AND trace_id = ANY(:traces)");

    /** The range of the times lets TimescaleDB leave all other rows compressed. */
    private static final Sql CHANGED_ROWS = Sql.of("""
        FROM jsonb_populate_recordset(NULL::calls, :rows::jsonb) new
        WHERE r.project = :project AND r.start_time BETWEEN :from AND :to
          AND r.trace_id = new.trace_id AND r.span_id = new.span_id AND r.start_time = new.start_time""");

    private static final Sql UPDATE_SPANS = Sql.of(
                    "UPDATE spans r SET service = new.service, dimensions = new.dimensions :changed")
            .with("changed", CHANGED_ROWS);

    /** No real fingerprint is kept, so the next recount of the trace writes the row again. */
    private static final Sql UPDATE_CALLS = Sql.of("""
        UPDATE calls r SET :origin, trace_name = new.trace_name, dimensions = new.dimensions, fingerprint = 0,
            version = greatest(:version, r.version + 1), backfill_version = greatest(:version, r.version + 1),
            version_before_backfill = CASE r.version WHEN r.backfill_version THEN r.version_before_backfill ELSE r.version END
        :changed""")
            .with(
                    "origin",
                    Sql.perColumn(
                            ":column = new.:column",
                            Label.ORIGIN.stream().map(Label::column).toList()))
            .with("changed", CHANGED_ROWS);

    private static final Sql UPDATE_TRACE = Sql.of("""
        UPDATE traces SET dimensions = nullif(:dimensions::jsonb, '{}'), version = greatest(:version, version + 1)
        WHERE project = :project AND trace_id = :trace""");

    private final ProjectTransaction transaction;
    private final Map<UUID, List<SpanOutline>> spans = new HashMap<>();

    /** Retention may have removed the span that named a value, so these traces lose none. */
    private final Set<UUID> incomplete = new HashSet<>();

    private final ChangedRows changedSpans = new ChangedRows();
    private final ChangedRows changedCalls = new ChangedRows();

    private DimensionWriter(ProjectTransaction transaction) {
        this.transaction = transaction;
    }

    /** One version of a span. */
    public record SpanKey(UUID traceId, long spanId, long receivedAt) {}

    /**
     * It blocks the project's writers meanwhile, so that none can give one of these calls a lower version afterwards.
     *
     * @param read the labels that the spans' bodies have by the project's dimensions of today
     */
    public static void write(DataSource database, String projectId, Set<UUID> traces, Map<SpanKey, Labels> read)
            throws SQLException {
        ProjectLock.runExclusively(database, projectId, transaction -> {
            new DimensionWriter(transaction).write(traces, read);
            return true;
        });
    }

    private void write(Set<UUID> ids, Map<SpanKey, Labels> read) throws SQLException {
        List<StoredTrace> traces = TraceTable.load(transaction, TraceTable.lock(transaction, ids, true));
        if (traces.isEmpty()) {
            return;
        }
        Map<UUID, Map<Long, SpanTable.Stored>> stored = SpanTable.load(transaction, traces);
        traces.forEach(trace ->
                relabelSpans(trace, stored.getOrDefault(trace.id(), Map.of()).values(), read));
        Map<UUID, List<CallLink>> links = relabelLinks(CallLinkTable.load(transaction, traces));
        Map<UUID, TraceAttribution> attributions = new HashMap<>();
        spans.forEach((id, ofTrace) ->
                attributions.put(id, TraceAttribution.of(ofTrace, links.getOrDefault(id, List.of()))));
        relabelCalls(traces, attributions, relabelTraces(attributions));

        changedSpans.write(UPDATE_SPANS);
        changedCalls.write(UPDATE_CALLS);
        if (!changedCalls.times.isEmpty()) {
            transaction.markStale(changedCalls.times);
            transaction.invalidateCaches();
        }
    }

    /** A span that was sent again since its body was read has its values already. */
    private void relabelSpans(StoredTrace trace, Collection<SpanTable.Stored> stored, Map<SpanKey, Labels> read) {
        if (stored.size() < trace.spanCount()) {
            incomplete.add(trace.id());
        }
        for (SpanTable.Stored one : stored) {
            SpanOutline span = one.outline();
            Labels old = span.facts().labels();
            Labels found = read.getOrDefault(new SpanKey(trace.id(), span.spanId(), one.receivedAt()), old);
            Labels labels = new Labels(old.values(), found.dimensions()).with(Label.SERVICE, found.get(Label.SERVICE));
            if (!labels.equals(old)) {
                changedSpans.add(trace.id(), span.spanId(), span.start(), labels);
            }
            spans.computeIfAbsent(trace.id(), id -> new ArrayList<>()).add(span.withLabels(labels));
        }
    }

    /** A link keeps what it knows of a trace that is gone. */
    private Map<UUID, List<CallLink>> relabelLinks(Map<UUID, List<CallLink>> before) throws SQLException {
        Map<UUID, TraceAttribution> alone = new HashMap<>();
        Map<UUID, List<CallLink>> after = new HashMap<>();
        before.forEach((id, links) -> after.put(
                id, links.stream().map(link -> relabelled(link, alone)).toList()));
        CallLinkTable.replace(transaction, before, after);
        return after;
    }

    private CallLink relabelled(CallLink link, Map<UUID, TraceAttribution> alone) {
        SpanFacts counterpart = link.counterpart();
        List<SpanOutline> others = spans.get(link.otherTraceId());
        if (counterpart == null || others == null) {
            return link;
        }
        Labels found = alone.computeIfAbsent(link.otherTraceId(), id -> TraceAttribution.of(others, List.of()))
                .bySpan()
                .get(link.otherSpanId());
        return found == null
                ? link
                : new CallLink(
                        link.spanId(),
                        link.end(),
                        link.otherTraceId(),
                        link.otherSpanId(),
                        counterpart.withLabels(replaced(counterpart.labels(), found, link.otherTraceId())));
    }

    /** Returns the traces' names. */
    private Map<UUID, String> relabelTraces(Map<UUID, TraceAttribution> attributions) throws SQLException {
        Map<UUID, String> names = new HashMap<>();
        List<Sql> updates = new ArrayList<>();
        transaction.forEach(SELECT_TRACES.with("traces", attributions.keySet()), row -> {
            UUID id = row.getObject("trace_id", UUID.class);
            names.put(id, row.getString("name"));
            Labels old = new Labels(Map.of(), SharedColumns.dimensions(row));
            Map<String, String> values = replaced(
                            old, requireNonNull(attributions.get(id)).ofTrace(), id)
                    .dimensions();
            if (!values.equals(old.dimensions())) {
                updates.add(UPDATE_TRACE
                        .with("trace", id)
                        .with("dimensions", DimensionJson.write(values).toString()));
            }
        });
        transaction.executeBatch(updates.stream());
        return names;
    }

    /** A call whose span has expired stays as it is. */
    private void relabelCalls(
            List<StoredTrace> traces, Map<UUID, TraceAttribution> attributions, Map<UUID, String> names)
            throws SQLException {
        transaction.forEach(SELECT_CALLS.with("ofTraces", StoredTrace.rowsOf(traces)), row -> {
            UUID id = row.getObject("trace_id", UUID.class);
            TraceAttribution attribution = attributions.get(id);
            Labels found = attribution == null ? null : attribution.bySpan().get(row.getLong("span_id"));
            if (found == null) {
                return;
            }
            Labels old = new Labels(Map.of(), SharedColumns.dimensions(row));
            for (Label label : Label.ORIGIN) {
                old = old.with(label, row.getString(label.column()));
            }
            Labels labels = replaced(old, found, id);
            if (!labels.equals(old) || !Objects.equals(names.get(id), row.getString("trace_name"))) {
                changedCalls
                        .add(id, row.getLong("span_id"), Jdbc.time(row, "start_time"), labels)
                        .put("trace_name", names.get(id));
            }
        });
    }

    /** The old labels, with the origin and the own dimensions that were found in a trace. */
    private Labels replaced(Labels old, Labels found, UUID traceId) {
        Map<String, String> dimensions = new TreeMap<>(incomplete.contains(traceId) ? old.dimensions() : Map.of());
        dimensions.putAll(found.dimensions());
        Labels labels = new Labels(old.values(), dimensions);
        for (Label label : Label.ORIGIN) {
            labels = labels.with(label, found.get(label));
        }
        return labels;
    }

    /** Rows of {@code spans} or {@code calls}, as JSON with the columns that change. */
    private final class ChangedRows {
        private final ArrayNode rows = Json.array();
        private final List<Instant> times = new ArrayList<>();

        ObjectNode add(UUID traceId, long spanId, Instant start, Labels labels) {
            times.add(start);
            ObjectNode row = rows.addObject()
                    .put("trace_id", traceId.toString())
                    .put("span_id", spanId)
                    .put("start_time", start.toString());
            Label.ORIGIN.forEach(label -> row.put(label.column(), labels.get(label)));
            if (!labels.dimensions().isEmpty()) {
                row.set("dimensions", DimensionJson.write(labels.dimensions()));
            }
            return row;
        }

        void write(Sql update) throws SQLException {
            if (!times.isEmpty()) {
                transaction.execute(update.with("rows", rows.toString())
                        .with("from", Collections.min(times))
                        .with("to", Collections.max(times)));
            }
        }
    }
}
