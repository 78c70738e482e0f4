package io.spanledger.retention.purge;

import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.feed.ChangeFeed;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;

/** Removes the rows of deleted projects. Readers and writers have ignored them since the deletion. */
@Singleton
public class ProjectPurger implements Job {
    private static final int ROWS_IN_BATCH = 5_000;
    private static final int FILES_IN_BATCH = 50;

    private static final Sql DELETED_PROJECTS =
            Sql.of("SELECT key FROM projects WHERE deleted_at IS NOT NULL AND NOT purged ORDER BY deleted_at");

    /** Release 0.1.0 takes this row lock, and may be running during a rollout. */
    private static final Sql LOCK_PROJECT =
            Sql.of("SELECT FROM projects WHERE key = :project AND NOT purged FOR UPDATE SKIP LOCKED");

    /** The subquery hides the project from the planner, whose statistics of it may be out of date. */
    private static final Sql DELETE_BATCH = Sql.of("""
        DELETE FROM :table WHERE project = (SELECT :project::integer) AND :column <= (
            SELECT :column FROM (
                SELECT :column FROM :table WHERE project = (SELECT :project::integer) ORDER BY :column LIMIT :rows) first
            ORDER BY 1 DESC LIMIT 1)
        """);

    private static final Sql DELETE_TRACES = Sql.of("""
        WITH removed AS (:delete RETURNING project, trace_id)
        INSERT INTO tombstones (project, kind, id, version, trace_id)
        SELECT project, 'trace', trace_id, :version::bigint, trace_id FROM removed
        """).with("delete", deleteBatch("traces", "trace_id"));

    private static final Sql DELETE_CALLS = Sql.of("""
        WITH removed AS (:delete RETURNING project, call_id, trace_id, start_time)
        INSERT INTO tombstones (project, kind, id, version, trace_id)
        SELECT project, 'call', call_id, :version::bigint, trace_id
        FROM removed, (SELECT mark_stale(:project::integer, ARRAY(SELECT start_time FROM removed))) marked
        """).with("delete", deleteBatch("calls", "start_time"));

    /** A transaction runs these in order until one changes a row. */
    private static final List<Sql> STEPS = List.of(
            DELETE_TRACES,
            DELETE_CALLS,
            deleteBatch("spans", "start_time"),
            deleteBatch("logs", "time"),
            deleteBatch("metric_points", "time"),
            deleteBatch("word_blocks", "id"),
            deleteBatch("growing_traces", "trace_id"),
            deleteBatch("span_keys", "trace_id"),
            deleteBatch("trace_contents", "trace_id"),
            deleteBatch("trace_words", "trace_id"),
            deleteBatch("trace_attributes", "trace_id"),
            deleteBatch("attribute_examples", "key_hash"),
            deleteBatch("trace_embeddings", "trace_id"),
            deleteBatch("embedding_indexes", "position"),
            deleteBatch("reported_calls", "trace_id"),
            deleteBatch("call_links", "trace_id"),
            deleteBatch("contents", "hash"),
            deleteBatch("loose_contents", "hash"),
            deleteBatch("media_uses", "trace_id"),
            deleteBatch("media", "id", FILES_IN_BATCH),
            deleteBatch("sessions", "session_id"),
            deleteBatch("feedback", "id"),
            deleteBatch("deletions", "id"),
            deleteBatch("tallies", "day"),
            deleteBatch("prices", "id"),
            deleteBatch("discounts", "id"),
            deleteBatch("repricings", "created_at"),
            deleteBatch("invoice_days", "from_time"),
            deleteBatch("rules", "id"),
            deleteBatch("dimension_backfills", "id"),
            deleteBatch("alerts", "triggered_at"),
            deleteBatch("ingestion_counts", "hour"),
            deleteBatch("user_erasure_sessions", "hash"),
            deleteBatch("user_erasure_alerts", "alert"),
            deleteBatch("user_erasures", "created_at"),
            Sql.of("UPDATE projects SET purged = true WHERE key = :project"));

    private final DataSource database;

    public ProjectPurger(DataSource database) {
        this.database = database;
    }

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("project-purge", Schedule.every(Duration.ofSeconds(2)));
    }

    @Override
    public void run(JobRun run) throws SQLException {
        List<Integer> projects;
        try (Connection connection = database.getConnection()) {
            projects = Jdbc.list(connection, DELETED_PROJECTS, row -> row.getInt("key"));
        }
        for (int project : projects) {
            run.attempt(
                    "project key " + project,
                    () -> run.repeat(
                            () -> Transactions.run(database, transaction -> purgeBatch(transaction, project))));
        }
    }

    private static Sql deleteBatch(String table, String indexedColumn) {
        return deleteBatch(table, indexedColumn, ROWS_IN_BATCH);
    }

    private static Sql deleteBatch(String table, String indexedColumn, int rows) {
        return DELETE_BATCH
                .with("rows", Sql.literal(rows))
                .with("table", Sql.identifier(table))
                .with("column", Sql.identifier(indexedColumn));
    }

    private static boolean purgeBatch(Connection transaction, int project) throws SQLException {
        if (Jdbc.first(transaction, LOCK_PROJECT.with("project", project), row -> true)
                .isEmpty()) {
            return false;
        }
        long version = ChangeFeed.begin(transaction);
        for (Sql step : STEPS) {
            Sql statement = step.uses("version") ? step.with("version", version) : step;
            if (Jdbc.execute(transaction, statement.with("project", project)) > 0) {
                break;
            }
        }
        return true;
    }
}
