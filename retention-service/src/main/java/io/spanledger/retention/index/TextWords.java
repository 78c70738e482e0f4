package io.spanledger.retention.index;

import io.spanledger.model.search.WordBloomFilter;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the words of some traces or log records of one project. */
final class TextWords {
    /** A longer text is most likely an image. */
    private static final int MAX_TEXT_BYTES = 1 << 20;

    /** Bounds the memory of a batch. */
    private static final int MAX_BATCH_WORDS = 8_000_000;

    private static final int FETCH_SIZE = 64;

    private static final Sql TEXTS = Sql.of("""
        SELECT hash, body FROM contents
        WHERE project = (SELECT :project::integer) AND hash = ANY(:hashes) AND octet_length(body) <= :maxBytes
        """).with("maxBytes", Sql.literal(MAX_TEXT_BYTES));

    /** A trace of which only log records have come has no names. */
    private static final Sql NAMES_AND_ERRORS = Sql.of("""
        SELECT id, concat((
            SELECT concat_ws(' ', t.name, (
                SELECT string_agg(DISTINCT concat_ws(' ', name, error_message), ' ') FROM spans
                WHERE project = t.project AND trace_id = t.trace_id AND start_time BETWEEN t.start_time AND t.end_time))
            FROM traces t WHERE t.project = (SELECT :project::integer) AND t.trace_id = id))
        FROM unnest(:traces::uuid[]) id
        """);

    private TextWords() {}

    /**
     * The words of one trace or log record, as {@link WordBloomFilter#words} gives them for each of its texts.
     *
     * @param time only of a log record
     * @param complete false if some text was too long to read, so that every search must read it
     */
    record Member(UUID id, @Nullable Instant time, List<long[]> texts, boolean complete) {}

    /** A row of {@code logs}, with the hashes of its texts. */
    record Log(UUID id, Instant time, List<UUID> contents) {}

    static List<Member> ofTraces(Connection transaction, int project, List<IndexedTrace> traces) throws SQLException {
        Map<UUID, long[]> names = words(
                transaction,
                NAMES_AND_ERRORS
                        .with("project", project)
                        .with("traces", traces.stream().map(IndexedTrace::id).toList()));
        Map<UUID, long[]> texts = texts(transaction, project, traces.stream().map(IndexedTrace::contents));
        return traces.stream()
                .map(trace -> member(
                        trace.id(),
                        null,
                        Stream.concat(
                                Stream.of(trace.id()).map(names::get),
                                trace.contents().stream().map(texts::get))))
                .toList();
    }

    static List<Member> ofLogs(Connection transaction, int project, List<Log> logs) throws SQLException {
        Map<UUID, long[]> texts = texts(transaction, project, logs.stream().map(Log::contents));
        return logs.stream()
                .map(log -> member(log.id(), log.time(), log.contents().stream().map(texts::get)))
                .toList();
    }

    /** Takes null for a text that was not read. */
    private static Member member(UUID id, @Nullable Instant time, Stream<long[]> texts) {
        List<long[]> all = texts.toList();
        List<long[]> read = all.stream().filter(Objects::nonNull).toList();
        return new Member(id, time, read, read.size() == all.size());
    }

    private static Map<UUID, long[]> texts(Connection transaction, int project, Stream<List<UUID>> contents)
            throws SQLException {
        return words(
                transaction,
                TEXTS.with("project", project)
                        .with(
                                "hashes",
                                contents.flatMap(List::stream).distinct().toList()));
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
