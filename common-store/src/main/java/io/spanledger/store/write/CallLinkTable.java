package io.spanledger.store.write;

import io.spanledger.model.accounting.CallLink;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.text.Json;
import io.spanledger.store.billing.BillingJson;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table {@code call_links}. A trace's rows change only under the lock on the trace. */
final class CallLinkTable {
    private static final Sql SELECT =
            Sql.of("SELECT * FROM call_links WHERE project = :project AND trace_id = ANY(:traces)");

    private static final Sql ANY =
            Sql.of("SELECT FROM call_links WHERE project = :project AND trace_id = :trace LIMIT 1");
    private static final Sql DELETE = Sql.of("""
        DELETE FROM call_links
        WHERE project = :project AND trace_id = :trace AND span_id = :span AND other_trace_id = :otherTrace AND other_span_id = :otherSpan
        """);

    private static final Columns<CallLink> LINK = new Columns<CallLink>()
            .add("span_id", (link, out) -> out.int8(link.spanId()))
            .add("end_time", (link, out) -> out.timestamp(link.end()))
            .add("other_trace_id", (link, out) -> out.uuid(link.otherTraceId()))
            .add("other_span_id", (link, out) -> out.int8(link.otherSpanId()))
            .add("counterpart", (link, out) -> {
                SpanFacts counterpart = link.counterpart();
                out.jsonb(counterpart == null ? Json.object() : BillingJson.writeCall(counterpart));
            });

    private CallLinkTable() {}

    static Map<UUID, List<CallLink>> load(ProjectTransaction transaction, List<StoredTrace> traces)
            throws SQLException {
        Map<UUID, List<CallLink>> links = new HashMap<>();
        transaction.forEach(
                SELECT.with("traces", traces.stream().map(StoredTrace::id).toList()), row -> {
                    String counterpart = row.getString("counterpart");
                    links.computeIfAbsent(row.getObject("trace_id", UUID.class), id -> new ArrayList<>())
                            .add(new CallLink(
                                    row.getLong("span_id"),
                                    Jdbc.time(row, "end_time"),
                                    row.getObject("other_trace_id", UUID.class),
                                    row.getLong("other_span_id"),
                                    counterpart == null
                                            ? null
                                            : BillingJson.readCall(Json.parseOrMissing(counterpart))));
                });
        return links;
    }

    /** Writes the difference, and returns the traces whose links have changed. */
    static Set<UUID> replace(
            ProjectTransaction transaction, Map<UUID, List<CallLink>> before, Map<UUID, List<CallLink>> after)
            throws SQLException {
        List<Map.Entry<UUID, CallLink>> removed = onlyIn(before, after);
        List<Map.Entry<UUID, CallLink>> added = onlyIn(after, before);
        transaction.executeBatch(removed.stream()
                .map(row -> DELETE.with("trace", row.getKey())
                        .with("span", row.getValue().spanId())
                        .with("otherTrace", row.getValue().otherTraceId())
                        .with("otherSpan", row.getValue().otherSpanId())));
        new Columns<Map.Entry<UUID, CallLink>>()
                .add("project", (row, out) -> out.int4(transaction.project()))
                .add("trace_id", (row, out) -> out.uuid(row.getKey()))
                .addAll(LINK, Map.Entry::getValue)
                .copy(transaction.connection(), "call_links", added);
        return Stream.concat(removed.stream(), added.stream())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private static List<Map.Entry<UUID, CallLink>> onlyIn(
            Map<UUID, List<CallLink>> links, Map<UUID, List<CallLink>> others) {
        List<Map.Entry<UUID, CallLink>> rows = new ArrayList<>();
        links.forEach((traceId, ofTrace) -> {
            Set<Long> known = others.getOrDefault(traceId, List.of()).stream()
                    .map(LINK::fingerprint)
                    .collect(Collectors.toSet());
            ofTrace.stream()
                    .filter(link -> !known.contains(LINK.fingerprint(link)))
                    .forEach(link -> rows.add(Map.entry(traceId, link)));
        });
        return rows;
    }

    static boolean hasAny(ProjectTransaction transaction, UUID traceId) throws SQLException {
        return transaction.exists(ANY.with("trace", traceId));
    }
}
