package io.spanledger.retention.index;

import io.spanledger.retention.index.WordFilterWriter.Trace;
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
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import javax.sql.DataSource;

/**
 * Rewrites the Bloom filters that release 0.1.0 wrote, which lack the names of the trace and its spans. A run does one
 * batch, so that it takes little from ingest. That release may still write filters during a rollout, so the pass over the
 * index is repeated, after a pause that doubles each time.
 */
@Singleton
public class NameBackfill implements Job {
    private static final int KEYS_PER_RUN = 5_000;
    private static final int TRACES_PER_RUN = 500;
    private static final Key START = new Key(0, new UUID(0, 0), false);

    /** The length of a filter says whether it has the names: see {@code WordBloomFilter.withNames}. */
    private static final Sql NEXT_KEYS = Sql.of("""
        SELECT project, trace_id, length(bits) % 2 = 0 FROM trace_words
        WHERE (project, trace_id) > (:project, :trace) ORDER BY project, trace_id LIMIT :count
        """).with("count", Sql.literal(KEYS_PER_RUN));

    private static final Sql TRACES = Sql.of("""
        SELECT c.* FROM unnest(:projects::integer[], :traces::uuid[]) old (key, id) CROSS JOIN LATERAL (
            SELECT project, trace_id, inputs || outputs AS contents, version FROM trace_contents
            WHERE project = key AND trace_id = id LIMIT 1) c
        """);

    private final DataSource database;
    private final IngestLagThrottle throttle;

    private Key position = START;
    private Instant nextPass = Instant.MIN;
    private Duration pause = Duration.ofMinutes(1);

    public NameBackfill(DataSource database, IngestLagThrottle throttle) {
        this.database = database;
        this.throttle = throttle;
    }

    private record Key(int project, UUID trace, boolean lacksNames) {}

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("name-backfill", Schedule.every(Duration.ofSeconds(1)));
    }

    @Override
    public void run(JobRun run) throws SQLException {
        if (run.startedAt().isBefore(nextPass)) {
            return;
        }
        throttle.repeat(run, () -> {
            Optional<Key> reached = Transactions.run(database, this::rewriteBatch);
            position = reached.orElse(START);
            if (reached.isEmpty()) {
                nextPass = run.startedAt().plus(pause);
                pause = pause.multipliedBy(2);
            }
            return false;
        });
    }

    /** Returns the key to continue after, or nothing at the end of the index. */
    private Optional<Key> rewriteBatch(Connection transaction) throws SQLException {
        List<Key> keys = Jdbc.list(
                transaction,
                NEXT_KEYS.with("project", position.project()).with("trace", position.trace()),
                row -> new Key(row.getInt(1), row.getObject(2, UUID.class), row.getBoolean(3)));
        List<Key> old =
                keys.stream().filter(Key::lacksNames).limit(TRACES_PER_RUN).toList();
        if (!old.isEmpty()) {
            // Or this could overwrite a newer filter.
            TextIndexer.FEED.lockAll(transaction);
            Sql traces = TRACES.with("projects", old.stream().map(Key::project).toList())
                    .with("traces", old.stream().map(Key::trace).toList());
            WordFilterWriter.write(transaction, Jdbc.list(transaction, traces, Trace::of));
        }
        if (old.size() == TRACES_PER_RUN) {
            return Optional.of(old.get(old.size() - 1));
        }
        return keys.size() == KEYS_PER_RUN ? Optional.of(keys.get(keys.size() - 1)) : Optional.empty();
    }
}
