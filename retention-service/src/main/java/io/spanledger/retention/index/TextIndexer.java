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
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;

/** Follows the change feed, and writes a Bloom filter of the words of each trace that changed. */
@Singleton
public class TextIndexer implements Job {
    private static final int BATCH_TRACES = 500;

    /** Release 0.1.0 takes this row lock, and may be running during a rollout. */
    private static final Sql UNINDEXED_VERSIONS = Sql.of("""
        SELECT position, change_watermark() FROM text_index
        WHERE EXISTS (SELECT FROM trace_contents WHERE version >= position) FOR UPDATE SKIP LOCKED
        """);

    private static final Sql CHANGED_TRACES = Sql.of("""
        SELECT project, trace_id, inputs || outputs AS contents, version FROM trace_contents
        WHERE version >= :from AND version < :to ORDER BY version FETCH FIRST :count ROWS WITH TIES
        """).with("count", Sql.literal(BATCH_TRACES));

    private final DataSource database;
    private final IngestLagThrottle throttle;

    public TextIndexer(DataSource database, IngestLagThrottle throttle) {
        this.database = database;
        this.throttle = throttle;
    }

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
        List<Trace> traces = changed.isEmpty() ? List.of() : Jdbc.list(transaction, changed.get(), Trace::of);
        if (traces.isEmpty()) {
            return false;
        }
        WordFilterWriter.write(transaction, traces);
        long next = traces.get(traces.size() - 1).version() + 1;
        Jdbc.execute(
                transaction, Sql.of("UPDATE text_index SET position = :next").with("next", next));
        return true;
    }
}
