package io.spanledger.retention.index;

import io.spanledger.model.search.BlockWords;
import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.sql.Sql;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.sql.DataSource;

/** Follows the change feed, writes a Bloom filter of the words of each trace that changed, and puts the trace into a block. */
@Singleton
public class TextIndexer implements Job {
    static final IndexFeed FEED = new IndexFeed("text-index", "text_index", Sql.of("inputs || outputs"));

    private final DataSource database;
    private final IngestLagThrottle throttle;
    private boolean addedWords;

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
        addedWords = false;
        throttle.repeat(run, () -> FEED.indexBatch(database, run, this::write));
        if (addedWords) {
            WordBlockWriter.finish(database);
        }
    }

    private void write(Connection transaction, List<IndexedTrace> traces, long watermark) throws SQLException {
        for (Map.Entry<Integer, List<IndexedTrace>> ofProject : traces.stream()
                .collect(Collectors.groupingBy(IndexedTrace::project))
                .entrySet()) {
            int project = ofProject.getKey();
            List<TextWords.Member> written = WordFilterWriter.write(
                    transaction, project, TextWords.ofTraces(transaction, project, ofProject.getValue()));
            addedWords |= new WordBlockWriter(transaction, project, BlockWords.Kind.TRACES).add(written);
        }
    }
}
