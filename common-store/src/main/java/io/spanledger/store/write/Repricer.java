package io.spanledger.store.write;

import static java.util.stream.Collectors.joining;

import io.spanledger.model.money.Money;
import io.spanledger.model.pricing.Amounts;
import io.spanledger.model.pricing.Cost;
import io.spanledger.model.pricing.Pricer;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.feed.ChangeFeed;
import io.spanledger.store.price.PriceCache;
import io.spanledger.store.sql.Jdbc;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prices a stretch of the ledger anew, from the ledger alone, and brings the totals of its traces along. */
public final class Repricer {
    private static final List<String> AMOUNTS = SharedColumns.AMOUNTS.names();
    /** A trace that has expired and was sent again in part also has calls whose spans are gone. */
    private static final String CALLS_OF_TRACE =
            " FROM calls c WHERE c.project = t.project AND c.trace_id = t.trace_id AND c.start_time BETWEEN t.start_time AND t.end_time"
                    + " AND (NOT EXISTS (SELECT FROM deletions WHERE project = t.project AND id = t.trace_id)"
                    + " OR EXISTS (SELECT FROM spans WHERE (project, trace_id, span_id, start_time) = (c.project, c.trace_id, c.span_id, c.start_time)))";

    /** The dearest call is picked as the summarizer picks it. */
    private static final String UPDATE_TRACES =
            "UPDATE traces t SET (" + String.join(", ", AMOUNTS) + ", unpriced_calls) = (SELECT "
                    + AMOUNTS.stream().map(name -> "sum(c." + name + ")").collect(joining(", "))
                    + ", count(*) FILTER (WHERE c.price_source = 'unpriced')" + CALLS_OF_TRACE + "),"
                    + " (model, provider, operation) = (SELECT c.model, c.provider, c.operation" + CALLS_OF_TRACE
                    + " ORDER BY c.cost DESC, c.input_tokens + c.output_tokens DESC, c.start_time, c.span_id < 0, c.span_id LIMIT 1),"
                    + " version = greatest(given.version, t.version + 1)"
                    + " FROM (SELECT ?::integer AS project, ?::bigint AS version) given WHERE t.project = given.project AND t.trace_id = ANY(?)"
                    + " AND EXISTS (SELECT" + CALLS_OF_TRACE + ")";

    /** No real fingerprint is kept, so the next recount of the trace writes the row anew. */
    private static final String UPDATE_CALLS = "UPDATE calls c SET "
            + LedgerWriter.COST.names().stream()
                    .map(name -> name + " = new." + name)
                    .collect(joining(", "))
            + ", fingerprint = 0, version = greatest(new.version, c.version + 1) FROM repriced new"
            + " WHERE c.project = ? AND c.start_time >= ? AND c.start_time < ? AND c.start_time = new.start_time AND c.call_id = new.call_id";

    private final PriceCache prices = new PriceCache();

    private record Repriced(UUID callId, @Nullable UUID traceId, Instant start, Cost cost) {}

    /** Returns how many calls changed. The range includes its start and not its end. */
    public int reprice(Connection transaction, int project, Instant from, Instant to) throws SQLException {
        ProjectTransaction change = new ProjectTransaction(transaction, project, "", ChangeFeed.begin(transaction));
        Pricer pricer = prices.pricer(transaction, project);
        List<Repriced> candidates = outdated(change, pricer, from, to);
        if (candidates.isEmpty()) {
            return 0;
        }
        // A writer may have changed them until their traces were locked. It used these same prices.
        Set<UUID> locked = traces(candidates);
        change.query(
                "SELECT FROM traces WHERE project = ? AND trace_id = ANY(?) ORDER BY trace_id FOR UPDATE",
                List.of(locked),
                row -> {});
        List<Repriced> calls = outdated(change, pricer, from, to).stream()
                .filter(call -> call.traceId() == null || locked.contains(call.traceId()))
                .toList();

        Columns<Repriced> columns = new Columns<Repriced>()
                .add("call_id", (call, out) -> out.uuid(call.callId()))
                .add("start_time", (call, out) -> out.timestamp(call.start()))
                .add("version", (call, out) -> out.int8(change.version()))
                .addAll(LedgerWriter.COST, Repriced::cost);
        change.execute("CREATE TEMPORARY TABLE repriced ON COMMIT DROP AS SELECT " + String.join(", ", columns.names())
                + " FROM calls WITH NO DATA");
        columns.copy(transaction, "repriced", calls);
        change.update(UPDATE_CALLS, List.of(List.of(from, to)));
        change.update(UPDATE_TRACES, List.of(List.of(change.version(), traces(calls))));
        change.markStale(calls.stream().map(Repriced::start).toList());
        change.outdateCaches();
        return calls.size();
    }

    private static Set<UUID> traces(List<Repriced> calls) {
        return calls.stream().map(Repriced::traceId).filter(Objects::nonNull).collect(Collectors.toSet());
    }

    private static List<Repriced> outdated(ProjectTransaction change, Pricer pricer, Instant from, Instant to)
            throws SQLException {
        List<Repriced> outdated = new ArrayList<>();
        change.query(
                "SELECT * FROM calls WHERE project = ? AND start_time >= ? AND start_time < ?",
                List.of(from, to),
                row -> {
                    Instant start = Jdbc.time(row, "start_time");
                    Cost cost = pricer.cost(names(row), start, SharedColumns.usage(row), SharedColumns.sentCost(row));
                    if (!isBooked(cost, row)) {
                        outdated.add(new Repriced(
                                row.getObject("call_id", UUID.class),
                                row.getObject("trace_id", UUID.class),
                                start,
                                cost));
                    }
                });
        return outdated;
    }

    private static Labels names(ResultSet row) throws SQLException {
        Map<Label, String> names = new EnumMap<>(Label.class);
        names.put(Label.PROVIDER, row.getString("provider"));
        names.put(Label.REQUEST_MODEL, row.getString("request_model"));
        names.put(Label.RESPONSE_MODEL, row.getString("model"));
        names.values().removeIf(Objects::isNull);
        return new Labels(names);
    }

    private static boolean isBooked(Cost cost, ResultSet row) throws SQLException {
        Amounts booked = new Amounts(
                Money.round(row.getBigDecimal("input_cost")),
                Money.round(row.getBigDecimal("output_cost")),
                Money.round(row.getBigDecimal("cache_read_cost")),
                Money.round(row.getBigDecimal("cache_write_cost")),
                Money.round(row.getBigDecimal("reasoning_cost")));
        return cost.source().key().equals(row.getString("price_source"))
                && Objects.equals(cost.priceName(), row.getString("price_name"))
                && cost.amounts().equals(booked);
    }
}
