package io.spanledger.retention.index;

import io.spanledger.model.search.WordBloomFilter;
import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import javax.sql.DataSource;

/** Follows the change feed, and writes a Bloom filter of the words of each trace whose contents changed. */
@Singleton
public class TextIndexer implements Job {
    private static final int BATCH_TRACES = 500;

    /** A trace with a longer text, most likely an image, is read by every search instead. */
    private static final int MAX_TEXT_BYTES = 1 << 20;

    /** Bounds the memory of a batch. The traces whose texts do not fit are read by every search. */
    private static final int MAX_BATCH_WORDS = 8_000_000;

    /** Release 0.1.0 takes this row lock, and may be running during a rollout. */
    private static final Sql UNINDEXED_VERSIONS = Sql.of("""
        SELECT position, change_watermark() FROM text_index
        WHERE EXISTS (SELECT FROM trace_contents WHERE version >= position) FOR UPDATE SKIP LOCKED
        """);

    private static final Sql CHANGED_TRACES = Sql.of("""
        SELECT project, trace_id, inputs || outputs AS contents, version FROM trace_contents
        WHERE version >= :from AND version < :to ORDER BY version FETCH FIRST :count ROWS WITH TIES
        """).with("count", Sql.literal(BATCH_TRACES));

    private static final Sql TEXTS = Sql.of("""
        SELECT hash, body FROM contents
        WHERE project = (SELECT :project::integer) AND hash = ANY(:hashes) AND octet_length(body) <= :maxBytes
        """).with("maxBytes", Sql.literal(MAX_TEXT_BYTES));

    /** The lock keeps a deletion from leaving a filter behind. A plain join would read all of the project. */
    private static final Sql UPSERT = Sql.of("""
        INSERT INTO trace_words (project, trace_id, bits)
        SELECT project, id, bits FROM (SELECT * FROM unnest(:traces::uuid[], :filters::bytea[]) new (id, bits) ORDER BY id) new
        CROSS JOIN LATERAL (
            SELECT project FROM trace_contents WHERE project = (SELECT :project::integer) AND trace_id = id FOR KEY SHARE) c
        ON CONFLICT (project, trace_id) DO UPDATE SET bits = excluded.bits
        """);

    private final DataSource database;
    private final IngestLagThrottle throttle;

    public TextIndexer(DataSource database, IngestLagThrottle throttle) {
        this.database = database;
        this.throttle = throttle;
    }

    private record Trace(int project, UUID id, List<UUID> contents, long version) {}

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("text-index", Schedule.every(Duration.ofSeconds(1)));
    }

    @Override
    public void run(JobRun run) throws SQLException {
        throttle.repeat(run, () -> Transactions.run(database, TextIndexer::indexBatch));
    }

    private static boolean indexBatch(Connection transaction) throws SQLException {
        Optional<Sql> changed = Jdbc.first(
                transaction,
                UNINDEXED_VERSIONS,
                row -> CHANGED_TRACES.with("from", row.getLong(1)).with("to", row.getLong(2)));
        List<Trace> traces = changed.isEmpty() ? List.of() : Jdbc.list(transaction, changed.get(), TextIndexer::trace);
        if (traces.isEmpty()) {
            return false;
        }
        for (List<Trace> ofProject :
                traces.stream().collect(Collectors.groupingBy(Trace::project)).values()) {
            writeFilters(transaction, ofProject);
        }
        long next = traces.get(traces.size() - 1).version() + 1;
        Jdbc.execute(
                transaction, Sql.of("UPDATE text_index SET position = :next").with("next", next));
        return true;
    }

    private static Trace trace(ResultSet row) throws SQLException {
        return new Trace(
                row.getInt("project"),
                row.getObject("trace_id", UUID.class),
                List.of((UUID[]) row.getArray("contents").getArray()),
                row.getLong("version"));
    }

    private static void writeFilters(Connection transaction, List<Trace> traces) throws SQLException {
        int project = traces.get(0).project();
        List<UUID> hashes = traces.stream()
                .flatMap(trace -> trace.contents().stream())
                .distinct()
                .toList();
        Map<UUID, long[]> words = wordsByContent(transaction, project, hashes);
        List<byte[]> filters = traces.stream()
                .map(trace -> words.keySet().containsAll(trace.contents())
                        ? WordBloomFilter.of(
                                trace.contents().stream().map(words::get).toList())
                        : WordBloomFilter.full())
                .toList();
        Jdbc.execute(
                transaction,
                UPSERT.with("project", project)
                        .with("traces", traces.stream().map(Trace::id).toList())
                        .with("filters", filters));
    }

    private static Map<UUID, long[]> wordsByContent(Connection transaction, int project, List<UUID> hashes)
            throws SQLException {
        Map<UUID, long[]> words = new HashMap<>();
        AtomicLong wordCount = new AtomicLong();
        Jdbc.forEach(transaction, TEXTS.with("project", project).with("hashes", hashes), 64, row -> {
            if (wordCount.get() < MAX_BATCH_WORDS) {
                long[] ofText = WordBloomFilter.words(row.getString("body"));
                words.put(row.getObject("hash", UUID.class), ofText);
                wordCount.addAndGet(ofText.length);
            }
        });
        return words;
    }
}
