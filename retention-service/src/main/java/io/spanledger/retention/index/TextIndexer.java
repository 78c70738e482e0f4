package io.spanledger.retention.index;

import io.spanledger.retention.index.WordFilterWriter.Trace;
import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.sql.Sql;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;

/** Follows the change feed, and writes a Bloom filter of the words of each trace that changed. */
@Singleton
public class TextIndexer implements Job {
    static final IndexFeed FEED = new IndexFeed("text-index", "text_index", Sql.of("inputs || outputs"));

    private final DataSource database;
    private final IngestLagThrottle throttle;

    public TextIndexer(DataSource database, IngestLagThrottle throttle) {
        this.database = database;
        this.throttle = throttle;
    }

    @Override
    public JobDefinition definition() {
        return FEED.definition();
    }

    @Override
    public void run(JobRun run) throws SQLException {
        throttle.repeat(run, () -> FEED.indexBatch(database, run, TextIndexer::write));
    }

    private static void write(Connection transaction, List<Trace> traces, long watermark) throws SQLException {
        WordFilterWriter.write(transaction, traces);
    }
}
