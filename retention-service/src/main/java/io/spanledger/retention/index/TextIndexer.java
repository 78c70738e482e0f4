package io.spanledger.retention.index;

import io.quarkus.scheduler.Scheduled;
import io.spanledger.model.search.WordBloomFilter;
import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.runtime.job.BackgroundTask;
import io.spanledger.runtime.kafka.Offsets;
import io.spanledger.store.sql.Transactions;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import javax.sql.DataSource;

/** Follows the change feed, and writes the signature of each trace whose contents changed. */
@Singleton
public class TextIndexer {
    private static final int BATCH_TRACES = 500;

    /** A trace with a longer text, an image most likely, is read by every search instead. */
    private static final int MAX_TEXT_BYTES = 1 << 20;

    private final BackgroundTask task = new BackgroundTask("The text index");

    private final DataSource database;
    private final IngestLagThrottle throttle;

    TextIndexer(DataSource database, Offsets offsets) {
        this.database = database;
        throttle = new IngestLagThrottle(offsets);
    }

    private record Trace(int project, UUID id, List<UUID> contents) {}

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void indexOnSchedule() {
        task.attempt(() -> throttle.repeat(() -> step(database)));
    }

    /** Indexes one batch, and says whether there was one. */
    public static boolean step(DataSource database) throws SQLException {
        return Transactions.run(database, transaction -> {
            try (Statement statement = transaction.createStatement();
                    ResultSet state = statement.executeQuery(
                            "SELECT position, change_watermark() FROM text_index"
                                    + " WHERE EXISTS (SELECT FROM trace_contents WHERE version >= position) FOR UPDATE SKIP LOCKED")) {
                return state.next() && index(transaction, state.getLong(1), state.getLong(2));
            }
        });
    }

    private static boolean index(Connection transaction, long from, long watermark) throws SQLException {
        List<Trace> traces = new ArrayList<>();
        long next = from;
        try (PreparedStatement select =
                transaction.prepareStatement("SELECT project, trace_id, inputs || outputs, version FROM trace_contents"
                        + " WHERE version >= ? AND version < ? ORDER BY version FETCH FIRST " + BATCH_TRACES
                        + " ROWS WITH TIES")) {
            select.setLong(1, from);
            select.setLong(2, watermark);
            try (ResultSet rows = select.executeQuery()) {
                while (rows.next()) {
                    traces.add(new Trace(rows.getInt(1), rows.getObject(2, UUID.class), List.of((UUID[])
                            rows.getArray(3).getArray())));
                    next = rows.getLong(4) + 1;
                }
            }
        }
        for (List<Trace> ofProject :
                traces.stream().collect(Collectors.groupingBy(Trace::project)).values()) {
            write(transaction, ofProject);
        }
        try (Statement statement = transaction.createStatement()) {
            statement.execute("UPDATE text_index SET position = " + next);
        }
        return !traces.isEmpty();
    }

    private static void write(Connection transaction, List<Trace> traces) throws SQLException {
        int project = traces.get(0).project();
        Map<UUID, long[]> words = words(
                transaction,
                project,
                traces.stream()
                        .flatMap(trace -> trace.contents().stream())
                        .distinct()
                        .toArray());
        // The lock keeps a deletion from leaving a signature behind. A plain join would read all of the project.
        try (PreparedStatement upsert = transaction.prepareStatement("""
            INSERT INTO trace_words (project, trace_id, bits)
            SELECT project, id, bits FROM (SELECT * FROM unnest(?::uuid[], ?::bytea[]) new (id, bits) ORDER BY id) new
            CROSS JOIN LATERAL (SELECT project FROM trace_contents WHERE project = (SELECT ?::integer) AND trace_id = id FOR KEY SHARE) c
            ON CONFLICT (project, trace_id) DO UPDATE SET bits = excluded.bits
            """)) {
            upsert.setArray(
                    1,
                    transaction.createArrayOf(
                            "uuid", traces.stream().map(Trace::id).toArray()));
            upsert.setObject(
                    2,
                    traces.stream()
                            .map(trace -> words.keySet().containsAll(trace.contents())
                                    ? WordBloomFilter.of(trace.contents().stream()
                                            .map(words::get)
                                            .toList())
                                    : WordBloomFilter.full())
                            .toArray(byte[][]::new));
            upsert.setInt(3, project);
            upsert.executeUpdate();
        }
    }

    /** Leaves out what is too long, and what would take the batch past its memory. */
    private static Map<UUID, long[]> words(Connection transaction, int project, Object[] hashes) throws SQLException {
        Map<UUID, long[]> words = new HashMap<>();
        try (PreparedStatement select = transaction.prepareStatement(
                "SELECT hash, body FROM contents WHERE project = (SELECT ?::integer) AND hash = ANY(?) AND octet_length(body) <= "
                        + MAX_TEXT_BYTES)) {
            select.setFetchSize(64);
            select.setInt(1, project);
            select.setArray(2, transaction.createArrayOf("uuid", hashes));
            try (ResultSet rows = select.executeQuery()) {
                for (long held = 0; held < 8_000_000 && rows.next(); ) {
                    long[] ofText = WordBloomFilter.words(rows.getString(2));
                    words.put(rows.getObject(1, UUID.class), ofText);
                    held += ofText.length;
                }
            }
        }
        return words;
    }
}
