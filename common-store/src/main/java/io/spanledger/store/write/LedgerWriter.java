package io.spanledger.store.write;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.accounting.Call;
import io.spanledger.model.pricing.Cost;
import io.spanledger.model.span.Label;
import io.spanledger.model.text.Json;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.sql.Jdbc;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiPredicate;

/** Brings the table {@code calls} in line with the summaries of traces, and touches only the rows that differ. */
final class LedgerWriter {
    static final Columns<Cost> COST = new Columns<Cost>()
            .add("price_source", (cost, out) -> out.text(cost.source().key()))
            .add("price_name", (cost, out) -> out.text(cost.priceName()))
            .add("rates", (cost, out) -> {
                ObjectNode rates = Json.object();
                cost.charges().forEach(charge -> rates.put(charge.bucket().key(), charge.perMillion()));
                out.jsonb(rates);
            })
            .addAll(SharedColumns.AMOUNTS, Cost::amounts);

    private static final Columns<Call> CALL = new Columns<Call>()
            .add("span_id", (call, out) -> out.int8(call.span().spanId()))
            .add("start_time", (call, out) -> out.timestamp(call.span().start()))
            .add(
                    "duration_us",
                    (call, out) -> out.micros(
                            Duration.between(call.span().start(), call.span().end())))
            .add("first_token_us", (call, out) -> out.micros(call.timeToFirstToken()))
            .add("failed", (call, out) -> out.bool(call.span().facts().failed()))
            .add("model", (call, out) -> out.text(call.labels().model()))
            .addAll(
                    SharedColumns.labels(
                            List.of(Label.REQUEST_MODEL, Label.PROVIDER, Label.OPERATION, Label.ERROR_TYPE)),
                    Call::labels)
            .addAll(SharedColumns.labels(Label.ATTRIBUTION), Call::labels)
            .addAll(SharedColumns.tokens(false), Call::usage)
            .addAll(SharedColumns.OTHER_TOKENS, Call::usage)
            .addAll(SharedColumns.SENT_COST, call -> Optional.ofNullable(call.sentCost()))
            .addAll(COST, Call::cost);

    private static final Columns<Entry> CONTENT = new Columns<Entry>()
            .add("tags", (entry, out) -> out.texts(entry.tags()))
            .addAll(CALL, Entry::call);

    private static final Columns<Entry> COLUMNS = new Columns<Entry>()
            .add("project", (entry, out) -> out.int4(entry.project()))
            .add("call_id", (entry, out) -> out.uuid(entry.id()))
            .add("trace_id", (entry, out) -> out.uuid(entry.traceId()))
            .add("version", (entry, out) -> out.int8(entry.version()))
            .addFingerprinted("fingerprint", CONTENT);

    private final ProjectTransaction change;
    private final List<Entry> additions = new ArrayList<>();

    private final List<Instant> changed = new ArrayList<>();
    private final Deletions deletions;

    LedgerWriter(ProjectTransaction change, Deletions deletions) {
        this.deletions = deletions;
        this.change = change;
    }

    private record Entry(int project, UUID id, UUID traceId, long version, Call call, List<String> tags) {}

    private record Booked(UUID traceId, long spanId, Instant start, long fingerprint) {}

    /** Books the calls of a trace that has none yet. */
    void open(TraceRow trace) {
        additions.addAll(entries(trace));
    }

    /** Books the calls of traces that were counted before. A call that no longer counts leaves a tombstone, unless its span has expired. */
    void rebook(List<StoredTrace> before, List<TraceRow> after, BiPredicate<UUID, Long> isStored) throws SQLException {
        Map<UUID, Booked> booked = load(before);
        List<Booked> outdated = new ArrayList<>();
        Map<UUID, Long> versions = new HashMap<>();
        for (TraceRow trace : after) {
            versions.put(trace.id(), trace.version());
            for (Entry entry : entries(trace)) {
                Booked old = booked.remove(entry.id());
                if (old == null) {
                    additions.add(entry);
                } else if (old.fingerprint() != CONTENT.fingerprint(entry)) {
                    outdated.add(old);
                    additions.add(entry);
                }
            }
        }
        List<List<Object>> tombstones = new ArrayList<>();
        booked.forEach((id, old) -> {
            if (isStored.test(old.traceId(), old.spanId())) {
                outdated.add(old);
                tombstones.add(List.of(id, requireNonNull(versions.get(old.traceId()))));
            }
        });
        outdated.forEach(old -> changed.add(old.start()));
        change.update(
                "DELETE FROM calls WHERE project = ? AND trace_id = ? AND span_id = ? AND start_time = ?",
                outdated.stream()
                        .map(old -> List.of(old.traceId(), old.spanId(), old.start()))
                        .toList());
        change.update("INSERT INTO tombstones (project, kind, id, version) VALUES (?, 'call', ?, ?)", tombstones);
    }

    /** A call outlives its trace, and if that is sent again, the call is still billed once. */
    void flush() throws SQLException {
        List<Entry> again = additions.stream()
                .filter(entry -> deletions.wasEverDeleted(entry.traceId()))
                .toList();
        if (!again.isEmpty()) {
            List<List<Object>> earlier = new ArrayList<>();
            change.query(
                    "SELECT start_time, call_id FROM calls WHERE project = ? AND call_id = ANY(?) AND (trace_id IS NULL OR trace_id = ANY(?))",
                    List.of(
                            again.stream().map(Entry::id).toList(),
                            again.stream().map(Entry::traceId).distinct().toList()),
                    row -> {
                        changed.add(Jdbc.time(row, "start_time"));
                        earlier.add(List.of(row.getObject(1, OffsetDateTime.class), row.getObject(2)));
                    });
            change.update("DELETE FROM calls WHERE project = ? AND start_time = ? AND call_id = ?", earlier);
        }
        COLUMNS.copy(change.connection(), "calls", additions);
        additions.forEach(entry -> changed.add(entry.call().span().start()));
        change.markStale(changed);
    }

    private List<Entry> entries(TraceRow trace) {
        return trace.summary().calls().stream()
                .filter(call -> !deletions.onlyRestated(trace.id(), call.span().spanId()))
                .map(call -> new Entry(
                        trace.project(),
                        call.id(change.projectId(), trace.id()),
                        trace.id(),
                        trace.version(),
                        call,
                        trace.summary().tags()))
                .toList();
    }

    private Map<UUID, Booked> load(List<StoredTrace> traces) throws SQLException {
        Map<UUID, Booked> booked = new HashMap<>();
        change.query(
                "SELECT call_id, trace_id, span_id, start_time, fingerprint FROM calls" + StoredTrace.ROWS_OF,
                StoredTrace.rowsOf(traces),
                row -> booked.put(
                        row.getObject("call_id", UUID.class),
                        new Booked(
                                row.getObject("trace_id", UUID.class),
                                row.getLong("span_id"),
                                Jdbc.time(row, "start_time"),
                                row.getLong("fingerprint"))));
        return booked;
    }
}
