package io.spanledger.retention.index;

import io.spanledger.model.search.WordBloomFilter;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Writes the Bloom filters of traces. The transaction must keep other indexers from those traces. */
final class WordFilterWriter {
    /** The lock keeps a deletion from leaving a filter behind. A plain join would read all of the project. */
    private static final Sql UPSERT = Sql.of("""
        INSERT INTO trace_words (project, trace_id, bits)
        SELECT project, id, bits FROM (SELECT * FROM unnest(:traces::uuid[], :filters::bytea[]) new (id, bits) ORDER BY id) new
        CROSS JOIN LATERAL (
            SELECT project FROM trace_contents WHERE project = (SELECT :project::integer) AND trace_id = id FOR KEY SHARE) c
        ON CONFLICT (project, trace_id) DO UPDATE SET bits = excluded.bits RETURNING trace_id
        """);

    private WordFilterWriter() {}

    /** Returns the traces that have not been deleted meanwhile, and now cannot be until the transaction ends. */
    static List<TextWords.Member> write(Connection transaction, int project, List<TextWords.Member> traces)
            throws SQLException {
        List<byte[]> filters = traces.stream()
                .map(trace -> trace.complete() ? WordBloomFilter.withNames(trace.texts()) : WordBloomFilter.full())
                .toList();
        Set<UUID> written = new HashSet<>(Jdbc.list(
                transaction,
                UPSERT.with("project", project)
                        .with(
                                "traces",
                                traces.stream().map(TextWords.Member::id).toList())
                        .with("filters", filters),
                row -> row.getObject(1, UUID.class)));
        return traces.stream().filter(trace -> written.contains(trace.id())).toList();
    }
}
