package io.spanledger.store.write;

import io.spanledger.model.accounting.SpanLookupKey;
import io.spanledger.model.accounting.SpanRelations;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.store.copy.Columns;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.UUID;

/** The table {@code span_keys}, by which the spans of a {@link GrowingTrace} are looked up. A replaced span's keys stay, and do no harm. */
final class SpanKeyTable {
    private static final Sql DELETE =
            Sql.of("DELETE FROM span_keys WHERE project = :project AND trace_id = ANY(:traces)");
    private static final Sql FIND = Sql.of("""
        SELECT span_id FROM unnest(:hashes::bigint[], :froms::bigint[], :tos::bigint[]) wanted (hash, first, last), LATERAL (
            SELECT span_id FROM span_keys
            WHERE project = :project AND trace_id = :trace AND key = hash AND to_us >= first AND from_us <= last OFFSET 0) listed
        LIMIT :limit
        """);

    private SpanKeyTable() {}

    private record Row(long spanId, SpanLookupKey key) {}

    static void insert(ProjectTransaction transaction, UUID traceId, Collection<SpanOutline> spans)
            throws SQLException {
        List<Row> rows = spans.stream()
                .flatMap(span -> SpanRelations.keysOf(span).stream().map(key -> new Row(span.spanId(), key)))
                .toList();
        new Columns<Row>()
                .add("project", (row, out) -> out.int4(transaction.project()))
                .add("trace_id", (row, out) -> out.uuid(traceId))
                .add("key", (row, out) -> out.int8(row.key().hash()))
                .add("from_us", (row, out) -> out.int8(row.key().from()))
                .add("to_us", (row, out) -> out.int8(row.key().to()))
                .add("span_id", (row, out) -> out.int8(row.spanId()))
                .copy(transaction.connection(), "span_keys", rows);
    }

    /** A span comes once for each lookup that finds it. */
    static List<Long> find(ProjectTransaction transaction, UUID traceId, List<SpanLookupKey> lookups, int limit)
            throws SQLException {
        return lookups.isEmpty()
                ? List.of()
                : transaction.list(
                        FIND.with("trace", traceId)
                                .with(
                                        "hashes",
                                        lookups.stream()
                                                .map(SpanLookupKey::hash)
                                                .toList())
                                .with(
                                        "froms",
                                        lookups.stream()
                                                .map(SpanLookupKey::from)
                                                .toList())
                                .with(
                                        "tos",
                                        lookups.stream().map(SpanLookupKey::to).toList())
                                .with("limit", limit),
                        row -> row.getLong(1));
    }

    static void delete(ProjectTransaction transaction, Collection<UUID> traces) throws SQLException {
        transaction.execute(DELETE.with("traces", traces));
    }
}
