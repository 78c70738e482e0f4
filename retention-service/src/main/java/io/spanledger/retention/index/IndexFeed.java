package io.spanledger.retention.index;

import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.feed.FeedFollower;
import io.spanledger.store.feed.FeedShare;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;

/** Follows the change feed for one index. Each replica takes a share of the traces. */
final class IndexFeed {
    private static final int BATCH_TRACES = 500;

    private static final Sql BEHIND = Sql.of("EXISTS (SELECT FROM trace_contents WHERE version >= position)");

    private static final Sql CHANGED_TRACES = Sql.of("""
            SELECT project, trace_id, :contents AS contents, version FROM trace_contents
            WHERE version >= :from AND version < :to AND :unhandled ORDER BY version FETCH FIRST :count ROWS WITH TIES
            """).with("count", Sql.literal(BATCH_TRACES));

    private final String job;
    private final FeedFollower follower;
    private final Sql contents;

    /** Takes the expression that gives {@link IndexedTrace#contents}. */
    IndexFeed(String job, String positionTable, Sql contents) {
        this.job = job;
        follower = new FeedFollower(job, positionTable, BEHIND);
        this.contents = contents;
    }

    interface BatchWriter {
        /** Every change with a version below the watermark is committed. No other replica has any of these traces. */
        void write(Connection transaction, List<IndexedTrace> traces, long watermark) throws SQLException;
    }

    JobDefinition definition() {
        return JobDefinition.sharedByProcesses(job, Schedule.every(Duration.ofSeconds(1)));
    }

    /** Returns whether more traces may be waiting. */
    boolean indexBatch(DataSource database, JobRun run, BatchWriter writer) throws SQLException {
        int indexed = Transactions.run(database, transaction -> indexBatch(transaction, writer));
        run.count(indexed);
        return indexed >= BATCH_TRACES;
    }

    /** Keeps every indexer out until the transaction ends. */
    void lockAll(Connection transaction) throws SQLException {
        follower.lockAll(transaction);
    }

    private int indexBatch(Connection transaction, BatchWriter writer) throws SQLException {
        FeedShare share = follower.take(transaction).orElse(null);
        if (share == null) {
            return 0;
        }
        Sql changed = CHANGED_TRACES
                .with("contents", contents)
                .with("from", share.from())
                .with("to", share.watermark())
                .with("unhandled", share.unhandled(Sql.of("trace_id"), Sql.of("version")));
        List<IndexedTrace> traces = Jdbc.list(transaction, changed, IndexedTrace::of);
        if (!traces.isEmpty()) {
            writer.write(transaction, traces, share.watermark());
        }
        long next = traces.size() < BATCH_TRACES
                ? share.watermark()
                : traces.get(traces.size() - 1).version() + 1;
        follower.advance(transaction, share, next);
        return traces.size();
    }
}
