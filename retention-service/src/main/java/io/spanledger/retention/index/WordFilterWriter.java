package io.spanledger.retention.index;

import io.spanledger.model.search.WordBloomFilter;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** Writes the Bloom filters of traces. The transaction must hold the slices of the change feed that they are in. */
final class WordFilterWriter {
    /** A trace with a longer text, most likely an image, is read by every search instead. */
    private static final int MAX_TEXT_BYTES = 1 << 20;

    /** Bounds the memory of a batch. The traces whose texts do not fit are read by every search. */
    private static final int MAX_BATCH_WORDS = 8_000_000;

    private static final int FETCH_SIZE = 64;

    private static final Sql TEXTS = Sql.of("""
        SELECT hash, body FROM contents
        WHERE project = (SELECT :project::integer) AND hash = ANY(:hashes) AND octet_length(body) <= :maxBytes
        """).with("maxBytes", Sql.literal(MAX_TEXT_BYTES));

    /** A trace of which only log records have come has no names. */
    private static final Sql NAMES = Sql.of("""
        SELECT id, concat((SELECT array_to_string(ARRAY(SELECT DISTINCT unnest(:names)), ' ') FROM traces t
                           WHERE t.project = (SELECT :project::integer) AND t.trace_id = id))
        FROM unnest(:traces::uuid[]) id
        """).with("names", TraceFields.ALL_NAMES.operand(Rights.EVERYTHING));

    /** The lock keeps a deletion from leaving a filter behind. A plain join would read all of the project. */
    private static final Sql UPSERT = Sql.of("""
        INSERT INTO trace_words (project, trace_id, bits)
        SELECT project, id, bits FROM (SELECT * FROM unnest(:traces::uuid[], :filters::bytea[]) new (id, bits) ORDER BY id) new
        CROSS JOIN LATERAL (
            SELECT project FROM trace_contents WHERE project = (SELECT :project::integer) AND trace_id = id FOR KEY SHARE) c
        ON CONFLICT (project, trace_id) DO UPDATE SET bits = excluded.bits
        """);

    private WordFilterWriter() {}

    /** A row of {@code trace_contents}, with its inputs and outputs as {@code contents}. */
    record Trace(int project, UUID id, List<UUID> contents, long version) {
        static Trace of(ResultSet row) throws SQLException {
            return new Trace(
                    row.getInt("project"),
                    row.getObject("trace_id", UUID.class),
                    List.of((UUID[]) row.getArray("contents").getArray()),
                    row.getLong("version"));
        }
    }

    static void write(Connection transaction, List<Trace> traces) throws SQLException {
        for (List<Trace> ofProject :
                traces.stream().collect(Collectors.groupingBy(Trace::project)).values()) {
            writeProject(transaction, ofProject);
        }
    }

    private static void writeProject(Connection transaction, List<Trace> traces) throws SQLException {
        int project = traces.get(0).project();
        List<UUID> ids = traces.stream().map(Trace::id).toList();
        List<UUID> hashes = traces.stream()
                .flatMap(trace -> trace.contents().stream())
                .distinct()
                .toList();
        Map<UUID, long[]> names =
                words(transaction, NAMES.with("project", project).with("traces", ids));
        Map<UUID, long[]> texts =
                words(transaction, TEXTS.with("project", project).with("hashes", hashes));
        List<byte[]> filters =
                traces.stream().map(trace -> filter(trace, names, texts)).toList();
        Jdbc.execute(
                transaction, UPSERT.with("project", project).with("traces", ids).with("filters", filters));
    }

    private static byte[] filter(Trace trace, Map<UUID, long[]> names, Map<UUID, long[]> texts) {
        long[] ownNames = names.get(trace.id());
        if (ownNames == null || !texts.keySet().containsAll(trace.contents())) {
            return WordBloomFilter.full();
        }
        List<long[]> words = new ArrayList<>(List.of(ownNames));
        trace.contents().stream().map(texts::get).forEach(words::add);
        return WordBloomFilter.withNames(words);
    }

    /** Takes a query of keys and texts, and leaves out the rows that come after {@link #MAX_BATCH_WORDS}. */
    private static Map<UUID, long[]> words(Connection transaction, Sql texts) throws SQLException {
        Map<UUID, long[]> words = new HashMap<>();
        AtomicLong count = new AtomicLong();
        Jdbc.forEachWhile(transaction, texts, FETCH_SIZE, row -> {
            long[] ofText = WordBloomFilter.words(row.getString(2));
            words.put(row.getObject(1, UUID.class), ofText);
            return count.addAndGet(ofText.length) < MAX_BATCH_WORDS;
        });
        return words;
    }
}
