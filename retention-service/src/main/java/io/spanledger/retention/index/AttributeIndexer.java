package io.spanledger.retention.index;

import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.attribute.AttributeIndexWriter;
import io.spanledger.store.sql.Sql;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import javax.sql.DataSource;

/** Follows the change feed, and writes a Bloom filter of the attributes of each trace that changed. */
@Singleton
public class AttributeIndexer implements Job {
    private static final IndexFeed FEED = new IndexFeed("attribute-index", "attribute_index", Sql.of("'{}'::uuid[]"));

    private final DataSource database;
    private final IngestLagThrottle throttle;

    public AttributeIndexer(DataSource database, IngestLagThrottle throttle) {
        this.database = database;
        this.throttle = throttle;
    }

    @Override
    public JobDefinition definition() {
        return FEED.definition();
    }

    @Override
    public void run(JobRun run) throws SQLException {
        throttle.repeat(run, () -> FEED.indexBatch(database, run, AttributeIndexer::write));
    }

    /** Replicas share the examples of a project's keys, so they take the projects in one order. */
    private static void write(Connection transaction, List<IndexedTrace> traces, long watermark) throws SQLException {
        Map<Integer, List<UUID>> byProject = traces.stream()
                .collect(Collectors.groupingBy(
                        IndexedTrace::project,
                        TreeMap::new,
                        Collectors.mapping(IndexedTrace::id, Collectors.toList())));
        for (Map.Entry<Integer, List<UUID>> project : byProject.entrySet()) {
            new AttributeIndexWriter(transaction, project.getKey()).write(project.getValue(), watermark);
        }
    }
}
