package io.spanledger.store.write;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.accounting.Call;
import io.spanledger.model.money.Money;
import io.spanledger.model.patch.SpanPatch;
import io.spanledger.model.pricing.Cost;
import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.span.Label;
import io.spanledger.model.usage.Modifier;
import io.spanledger.store.billing.BillingJson;
import io.spanledger.store.billing.StoredItems;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings the table {@code calls} in line with the summaries of traces, and touches only the rows that differ. */
final class LedgerWriter {
    static final Columns<Cost> COST = new Columns<Cost>()
            .add("price_source", (cost, out) -> out.text(cost.source().key()))
            .add("price_name", (cost, out) -> out.text(cost.priceName()))
            .add("rates", (cost, out) -> out.jsonb(StoredItems.rates(cost)))
            .add("items", (cost, out) -> out.jsonb(StoredItems.items(cost)))
            .add("doubt", (cost, out) -> out.text(doubt(cost)))
            .add("discount", (cost, out) -> out.numeric(cost.discount().signum() == 0 ? null : cost.discount()))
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
                    SharedColumns.labels(List.of(
                            Label.REQUEST_MODEL, Label.PROVIDER, Label.OPERATION, Label.ERROR_TYPE, Label.FRAMEWORK)),
                    Call::labels)
            .addAll(SharedColumns.labels(Label.ATTRIBUTION), Call::labels)
            .addAll(SharedColumns.labels(Label.ORIGIN), Call::labels)
            .addAll(SharedColumns.DIMENSIONS, Call::labels)
            .add(
                    "service_tier",
                    (call, out) -> out.text(call.factors().modifiers().get(Modifier.SERVICE_TIER)))
            .addAll(SharedColumns.tokens(false), Call::usage)
            .addAll(SharedColumns.OTHER_TOKENS, Call::usage)
            .addAll(SharedColumns.SENT_COST, call -> Optional.ofNullable(call.sentCost()))
            .add("billing", (call, out) -> out.jsonb(BillingJson.write(call.factors())))
            .add(
                    "response_key",
                    (call, out) -> out.int8(CallKeys.ofText(call.labels().get(Label.RESPONSE_ID))))
            .addAll(COST, Call::cost);

    private static final Columns<Entry> CONTENT = new Columns<Entry>()
            .add("tags", (entry, out) -> out.texts(entry.tags()))
            .add("trace_name", (entry, out) -> out.text(entry.traceName()))
            .addAll(CALL, Entry::call);

    private static final Columns<Entry> COLUMNS = new Columns<Entry>()
            .add("project", (entry, out) -> out.int4(entry.project()))
            .add("call_id", (entry, out) -> out.uuid(entry.id()))
            .add("trace_id", (entry, out) -> out.uuid(entry.traceId()))
            .add("version", (entry, out) -> out.int8(entry.version()))
            .addFingerprinted("fingerprint", CONTENT);

    private static final Sql SELECT_OF_TRACES = Sql.of("""
        SELECT call_id, trace_id, span_id, start_time, fingerprint, price_source, price_name, doubt, cost,
            input_tokens + output_tokens AS tokens
        FROM calls WHERE :ofTraces
        """);
    private static final Sql DELETE_BY_SPAN = Sql.of(
            "DELETE FROM calls WHERE project = :project AND trace_id = :trace AND span_id = :span AND start_time = :start");
    private static final Sql DELETE_BY_ID =
            Sql.of("DELETE FROM calls WHERE project = :project AND start_time = :start AND call_id = :call");
    private static final Sql INSERT_TOMBSTONE = Sql.of(
            "INSERT INTO tombstones (project, kind, id, version) VALUES (:project, 'call', :call, :traceVersion)");

    private final ProjectTransaction transaction;
    private final List<Entry> additions = new ArrayList<>();

    private final List<Instant> changedTimes = new ArrayList<>();
    private final Deletions deletions;

    /** The calls that this transaction added, which nobody else has seen. */
    private final Set<UUID> added = new HashSet<>();

    private final Set<UUID> billedDifferently = new HashSet<>();

    LedgerWriter(ProjectTransaction transaction, Deletions deletions) {
        this.deletions = deletions;
        this.transaction = transaction;
    }

    private record Entry(
            int project, UUID id, UUID traceId, long version, Call call, List<String> tags, String traceName) {}

    private record StoredCall(UUID traceId, long spanId, Instant start, long fingerprint, Billed billed) {}

    /** What a reader of the bill would notice a change of. */
    private record Billed(String source, @Nullable String priceName, boolean estimated, BigDecimal cost, long tokens) {
        static Billed of(Call call) {
            Cost cost = call.cost();
            return new Billed(
                    cost.source().key(),
                    cost.priceName(),
                    cost.isEstimated(),
                    Money.round(cost.amounts().total()),
                    call.usage().total());
        }

        static Billed of(ResultSet row) throws SQLException {
            String source = row.getString("price_source");
            return new Billed(
                    source,
                    row.getString("price_name"),
                    row.getString("doubt") != null && !source.equals(Cost.Source.UNPRICED.key()),
                    Money.round(row.getBigDecimal("cost")),
                    row.getLong("tokens"));
        }
    }

    static @Nullable String doubt(Cost cost) {
        Doubt doubt = cost.doubt();
        return doubt == null ? null : doubt.key();
    }

    Deletions deletions() {
        return deletions;
    }

    /** How many calls were added, removed, or given another cost. */
    int changedCalls() {
        return added.size() + billedDifferently.size();
    }

    /** Adds the calls of a trace that has none yet. */
    void add(TraceRow trace) {
        for (Entry entry : entries(trace)) {
            additions.add(entry);
            added.add(entry.id());
        }
    }

    /**
     * Replaces the calls of traces that were counted before, and returns the traces of which any changed. A call that no
     * longer counts leaves a tombstone, unless its span has expired.
     */
    Set<UUID> replace(List<StoredTrace> before, List<TraceRow> after, BiPredicate<UUID, Long> isStored)
            throws SQLException {
        return replace(load(StoredTrace.rowsOf(before)), after, isStored);
    }

    /**
     * The same for the calls at some stored spans of a trace. It does nothing, and is false, unless the ledger has exactly
     * the calls from before: those spans may have been counted at other prices, or by another release.
     */
    boolean replacePart(StoredTrace trace, Set<Long> spanIds, TraceRow before, TraceRow after) throws SQLException {
        Map<UUID, StoredCall> stored = load(trace.rowsOfSpans(spanIds));
        List<Entry> expected = entries(before);
        if (stored.size() != expected.size()
                || !expected.stream().allMatch(entry -> isSame(stored.get(entry.id()), entry))) {
            return false;
        }
        replace(stored, List.of(after), (traceId, spanId) -> true);
        return true;
    }

    private static boolean isSame(@Nullable StoredCall stored, Entry entry) {
        return stored != null && stored.fingerprint() == CONTENT.fingerprint(entry);
    }

    private Set<UUID> replace(Map<UUID, StoredCall> stored, List<TraceRow> after, BiPredicate<UUID, Long> isStored)
            throws SQLException {
        List<StoredCall> outdated = new ArrayList<>();
        Map<UUID, Long> versions = new HashMap<>();
        Set<UUID> changed = new HashSet<>();
        for (TraceRow trace : after) {
            versions.put(trace.id(), trace.version());
            for (Entry entry : entries(trace)) {
                StoredCall old = stored.remove(entry.id());
                if (isSame(old, entry)) {
                    continue;
                }
                additions.add(entry);
                changed.add(trace.id());
                if (old == null) {
                    added.add(entry.id());
                    continue;
                }
                outdated.add(old);
                if (!added.contains(entry.id()) && !old.billed().equals(Billed.of(entry.call()))) {
                    billedDifferently.add(entry.id());
                }
            }
        }
        List<Sql> tombstones = new ArrayList<>();
        stored.forEach((id, old) -> {
            if (isStored.test(old.traceId(), old.spanId())) {
                outdated.add(old);
                changed.add(old.traceId());
                if (!added.remove(id) || deletions.wasEverDeleted(old.traceId())) {
                    billedDifferently.add(id);
                    tombstones.add(INSERT_TOMBSTONE
                            .with("call", id)
                            .with("traceVersion", requireNonNull(versions.get(old.traceId()))));
                }
            }
        });
        outdated.forEach(old -> changedTimes.add(old.start()));
        transaction.executeBatch(outdated.stream()
                .map(old -> DELETE_BY_SPAN
                        .with("trace", old.traceId())
                        .with("span", old.spanId())
                        .with("start", old.start())));
        transaction.executeBatch(tombstones.stream());
        return changed;
    }

    void flush() throws SQLException {
        replaceRetained();
        COLUMNS.copy(transaction.connection(), "calls", additions);
        additions.forEach(entry -> changedTimes.add(entry.call().span().start()));
        transaction.markStale(changedTimes);
        additions.clear();
        changedTimes.clear();
    }

    /**
     * A call outlives its trace, and is still billed once if it is sent again. The new entry replaces the retained row,
     * unless that is more complete.
     */
    private void replaceRetained() throws SQLException {
        List<Entry> resent = additions.stream()
                .filter(entry -> deletions.wasEverDeleted(entry.traceId()))
                .toList();
        Map<UUID, RetainedCall> retained = RetainedCall.load(
                transaction,
                resent.stream().flatMap(this::earlierIds).toList(),
                resent.stream().map(Entry::traceId).distinct().toList());
        Set<UUID> incomplete = new HashSet<>();
        List<Sql> removals = new ArrayList<>();
        List<Sql> tombstones = new ArrayList<>();
        for (Entry entry : resent) {
            List<RetainedCall> earlier = earlierIds(entry)
                    .flatMap(id -> Stream.ofNullable(retained.get(id)))
                    .toList();
            if (earlier.stream().anyMatch(call -> call.isMoreCompleteThan(entry.call()))) {
                incomplete.add(entry.id());
                continue;
            }
            for (RetainedCall call : earlier) {
                changedTimes.add(call.start());
                removals.add(DELETE_BY_ID.with("start", call.start()).with("call", call.id()));
                if (!call.id().equals(entry.id())) {
                    tombstones.add(INSERT_TOMBSTONE.with("call", call.id()).with("traceVersion", entry.version()));
                }
            }
        }
        additions.removeIf(entry -> incomplete.contains(entry.id()));
        added.removeAll(incomplete);
        transaction.executeBatch(removals.stream());
        transaction.executeBatch(tombstones.stream());
    }

    /** An observation may have been billed before any event named its trace. */
    private Stream<UUID> earlierIds(Entry entry) {
        UUID provisional = SpanPatch.provisionalTraceId(entry.call().span().spanId());
        return Stream.of(entry.id(), entry.call().id(transaction.projectId(), provisional))
                .distinct();
    }

    private List<Entry> entries(TraceRow trace) {
        return trace.summary().calls().stream()
                .filter(call ->
                        !deletions.onlyRestatedUsage(trace.id(), call.span().spanId()))
                .map(call -> new Entry(
                        trace.project(),
                        call.id(transaction.projectId(), trace.id()),
                        trace.id(),
                        trace.version(),
                        call,
                        trace.summary().tags(),
                        trace.summary().name()))
                .toList();
    }

    private Map<UUID, StoredCall> load(Sql rows) throws SQLException {
        Map<UUID, StoredCall> stored = new HashMap<>();
        transaction.forEach(
                SELECT_OF_TRACES.with("ofTraces", rows),
                row -> stored.put(
                        row.getObject("call_id", UUID.class),
                        new StoredCall(
                                row.getObject("trace_id", UUID.class),
                                row.getLong("span_id"),
                                Jdbc.time(row, "start_time"),
                                row.getLong("fingerprint"),
                                Billed.of(row))));
        return stored;
    }
}
