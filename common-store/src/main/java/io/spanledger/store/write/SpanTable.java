package io.spanledger.store.write;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.content.PackedSpan;
import io.spanledger.model.content.PieceUses;
import io.spanledger.model.content.Side;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.span.SpanTraits;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Json;
import io.spanledger.store.billing.BillingJson;
import io.spanledger.store.body.SpanBody;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;

/** The table {@code spans}. */
final class SpanTable {
    private static final Columns<SpanFacts> FACTS = new Columns<SpanFacts>()
            .add("type", (facts, out) -> out.text(facts.type().key()))
            .add("failed", (facts, out) -> out.bool(facts.failed()))
            .add("first_token_us", (facts, out) -> out.micros(facts.timeToFirstToken()))
            .add("tags", (facts, out) -> out.texts(facts.tags()))
            .add("metadata", (facts, out) -> out.jsonb(Json.object().setAll(facts.metadata())))
            .add("billing", (facts, out) -> out.jsonb(BillingJson.write(facts.factors(), facts.hints())))
            .addAll(SharedColumns.labels(Label.ALL), SpanFacts::labels)
            .addAll(SharedColumns.DIMENSIONS, SpanFacts::labels)
            .addAll(SharedColumns.tokens(true), SpanFacts::usage)
            .addAll(SharedColumns.OTHER_TOKENS, SpanFacts::usage)
            .addAll(SharedColumns.SENT_COST, facts -> Optional.ofNullable(facts.sentCost()));

    private static final Columns<SpanOutline> OUTLINE = new Columns<SpanOutline>()
            .add("span_id", (span, out) -> out.int8(span.spanId()))
            .add("parent_span_id", (span, out) -> out.int8(SharedColumns.parent(span)))
            .add("name", (span, out) -> out.text(span.name()))
            .add("start_time", (span, out) -> out.timestamp(span.start()))
            .add("end_time", (span, out) -> out.timestamp(span.end()))
            .add("input_preview", (span, out) -> out.uuid(span.inputPreview()))
            .add("output_preview", (span, out) -> out.uuid(span.outputPreview()))
            .addAll(FACTS, SpanOutline::facts)
            .addAll(DiagnosticsColumns.OF_SPAN, SpanOutline::diagnostics);

    private static final Columns<SpanTraits> TRAITS = new Columns<SpanTraits>()
            .add("category", (traits, out) -> out.text(traits.category().key()))
            .add("level", (traits, out) -> out.text(traits.level()))
            .add("status_message", (traits, out) -> out.text(traits.statusMessage()))
            .add("code_version", (traits, out) -> out.text(traits.version()))
            .add("client_span_id", (traits, out) -> out.text(traits.clientSpanId()))
            .add("client_parent_id", (traits, out) -> out.text(traits.clientParentId()))
            .add("highlighted", (traits, out) -> out.bool(traits.highlighted()))
            .add("estimated", (traits, out) -> out.bool(traits.estimated()))
            .add("event_count", (traits, out) -> out.int4(traits.eventCount()))
            .add("link_count", (traits, out) -> out.int4(traits.linkCount()));

    private static final Sql DELETE = Sql.of(
            "DELETE FROM spans WHERE project = :project AND trace_id = :trace AND span_id = :span AND start_time = :start");
    private static final Sql SELECT_OUTLINES = Sql.of(
                    "SELECT trace_id, received_at, :outline FROM spans WHERE :ofTraces")
            .with("outline", Sql.columns(OUTLINE.names()));
    private static final Sql SELECT_BODIES =
            Sql.of("SELECT trace_id, resource, scope, input_preview, output_preview, body FROM spans WHERE :ofTraces");

    private SpanTable() {}

    /** The version of a span that the table holds. */
    record Stored(long receivedAt, SpanOutline outline) {}

    static void insert(ProjectTransaction transaction, Collection<SpanRecord> spans, Map<UUID, Long> versions)
            throws SQLException {
        new Columns<SpanRecord>()
                .add("project", (span, out) -> out.int4(transaction.project()))
                .add("version", (span, out) -> out.int8(versions.getOrDefault(span.traceId(), transaction.version())))
                .add("trace_id", (span, out) -> out.uuid(span.traceId()))
                .add("received_at", (span, out) -> out.int8(span.receivedAt()))
                .add("redacted", (span, out) -> out.bool(span.redacted()))
                .add("kind", (span, out) -> out.int4(span.kind()))
                .add("status_code", (span, out) -> out.int4(span.statusCode()))
                .add("size", (span, out) -> out.int4(span.size()))
                .add("resource", (span, out) -> out.uuid(span.resource()))
                .add("scope", (span, out) -> out.uuid(span.scope()))
                .add("body", (span, out) -> out.bytes(span.body()))
                .addAll(TRAITS, SpanRecord::traits)
                .addAll(OUTLINE, SpanRecord::outline)
                .copy(transaction.connection(), "spans", spans);
    }

    static void delete(ProjectTransaction transaction, UUID traceId, List<SpanOutline> spans) throws SQLException {
        transaction.executeBatch(spans.stream()
                .map(span -> DELETE.with("trace", traceId)
                        .with("span", span.spanId())
                        .with("start", span.start())));
    }

    /** Whether the two would be stored alike. Diagnostics alone are no reason to write a span of release 0.1.0 again. */
    static boolean isSame(SpanOutline one, SpanOutline other) {
        return OUTLINE.fingerprint(one) == OUTLINE.fingerprint(other.withDiagnostics(one.diagnostics()));
    }

    /** By trace id, then by span id. */
    static Map<UUID, Map<Long, Stored>> load(ProjectTransaction transaction, List<StoredTrace> traces)
            throws SQLException {
        return load(transaction, StoredTrace.rowsOf(traces));
    }

    /** Those of the spans that the trace has. */
    static Map<Long, Stored> load(ProjectTransaction transaction, StoredTrace trace, List<Long> spanIds)
            throws SQLException {
        return spanIds.isEmpty()
                ? Map.of()
                : load(transaction, trace.rowsOfSpans(spanIds)).getOrDefault(trace.id(), Map.of());
    }

    private static Map<UUID, Map<Long, Stored>> load(ProjectTransaction transaction, Sql rows) throws SQLException {
        Map<UUID, Map<Long, Stored>> loaded = new HashMap<>();
        transaction.forEach(
                SELECT_OUTLINES.with("ofTraces", rows),
                row -> loaded.computeIfAbsent(row.getObject("trace_id", UUID.class), id -> new HashMap<>())
                        .put(row.getLong("span_id"), new Stored(row.getLong("received_at"), outline(row))));
        return loaded;
    }

    /** The contents that the stored spans of each trace refer to. */
    static Map<UUID, PieceUses> uses(ProjectTransaction transaction, List<StoredTrace> traces) throws SQLException {
        return uses(transaction, StoredTrace.rowsOf(traces));
    }

    /** The same for some spans of one trace. */
    static PieceUses uses(ProjectTransaction transaction, StoredTrace trace, List<Long> spanIds) throws SQLException {
        return uses(transaction, trace.rowsOfSpans(spanIds)).getOrDefault(trace.id(), new PieceUses());
    }

    private static Map<UUID, PieceUses> uses(ProjectTransaction transaction, Sql rows) throws SQLException {
        Map<UUID, PieceUses> byTrace = new HashMap<>();
        transaction.forEach(SELECT_BODIES.with("ofTraces", rows), row -> {
            PieceUses uses = byTrace.computeIfAbsent(row.getObject("trace_id", UUID.class), id -> new PieceUses());
            uses.add(Side.OTHER, row.getObject("resource", UUID.class));
            uses.add(Side.OTHER, row.getObject("scope", UUID.class));
            uses.addAll(PackedSpan.of(
                            SpanBody.decode(row.getBytes("body")),
                            row.getObject("input_preview", UUID.class),
                            row.getObject("output_preview", UUID.class))
                    .uses());
        });
        return byTrace;
    }

    private static SpanOutline outline(ResultSet row) throws SQLException {
        return new SpanOutline(
                row.getLong("span_id"),
                row.getLong("parent_span_id"),
                row.getString("name"),
                Jdbc.time(row, "start_time"),
                Jdbc.time(row, "end_time"),
                facts(row),
                row.getObject("input_preview", UUID.class),
                row.getObject("output_preview", UUID.class),
                DiagnosticsColumns.ofSpan(row));
    }

    private static SpanFacts facts(ResultSet row) throws SQLException {
        Map<Label, String> labels = new EnumMap<>(Label.class);
        for (Label label : Label.ALL) {
            String value = row.getString(label.column());
            if (value != null) {
                labels.put(label, value);
            }
        }
        Map<String, JsonNode> metadata = new TreeMap<>();
        Json.parseOrMissing(row.getString("metadata")).forEachEntry(metadata::put);
        Long firstToken = row.getObject("first_token_us", Long.class);
        Array tags = row.getArray("tags");
        JsonNode billing = Json.parseOrMissing(row.getString("billing"));
        return new SpanFacts(
                SpanType.ofKey(row.getString("type")),
                row.getBoolean("failed"),
                new Labels(labels, SharedColumns.dimensions(row)),
                SharedColumns.usage(row),
                SharedColumns.sentCost(row),
                firstToken == null ? null : Duration.of(firstToken, ChronoUnit.MICROS),
                tags == null ? List.of() : List.of((String[]) tags.getArray()),
                metadata,
                BillingJson.factors(billing),
                BillingJson.hints(billing));
    }
}
