package io.spanledger.retention.purge;

import io.quarkus.scheduler.Scheduled;
import io.spanledger.runtime.job.BackgroundTask;
import io.spanledger.store.feed.ChangeFeed;
import io.spanledger.store.sql.Transactions;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;

/** Removes the rows of deleted projects. Readers and writers have ignored them since the deletion. */
@Singleton
public class ProjectPurger {

    private static final String DOOMED = "project = (SELECT key FROM doomed)";

    /** Each removes one batch of the project in {@code doomed}, and counts it. They run in this order. */
    private static final List<String> STEPS = List.of(
            buried("trace", batch("traces", "trace_id") + " RETURNING project, trace_id AS id, trace_id"),
            buried("call", batch("calls", "start_time") + " RETURNING project, call_id AS id, trace_id, start_time")
                    + ", (SELECT mark_stale(key, ARRAY(SELECT start_time FROM gone)) FROM doomed) marked",
            batch("spans", "start_time"),
            batch("logs", "time"),
            batch("metric_points", "time"),
            batch("trace_contents", "trace_id"),
            batch("trace_words", "trace_id"),
            batch("contents", "hash"),
            batch("loose_contents", "hash"),
            batch("sessions", "session_id"),
            batch("feedback", "id"),
            batch("deletions", "id"),
            batch("tallies", "day"),
            batch("prices", "id"),
            batch("rules", "id"),
            batch("alerts", "triggered_at"),
            "UPDATE projects SET purged = true WHERE key = (SELECT key FROM doomed) AND NOT purged");

    private final BackgroundTask task = new BackgroundTask("Removing deleted projects");

    private final DataSource database;

    public ProjectPurger(DataSource database) {
        this.database = database;
    }

    @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void purgeOnSchedule() {
        task.attempt(() -> purge());
    }

    /** Works until no deleted project has rows left that another replica is not removing. */
    public void purge() throws SQLException {
        boolean more = true;
        while (more) {
            more = Transactions.run(database, ProjectPurger::purgeBatch);
        }
    }

    private static String batch(String table, String indexed) {
        return "DELETE FROM %1$s WHERE %3$s AND %2$s <= (SELECT %2$s FROM (SELECT %2$s FROM %1$s WHERE %3$s ORDER BY %2$s LIMIT 5000) first ORDER BY 1 DESC LIMIT 1)"
                .formatted(table, indexed, DOOMED);
    }

    private static String buried(String kind, String delete) {
        return ", gone AS (" + delete
                + ") INSERT INTO tombstones (project, kind, id, version, trace_id) SELECT project, '" + kind
                + "', id, version, trace_id FROM gone, doomed";
    }

    private static boolean purgeBatch(Connection connection) throws SQLException {
        int project;
        try (Statement statement = connection.createStatement();
                ResultSet doomed = statement.executeQuery("SELECT key FROM projects"
                        + " WHERE deleted_at IS NOT NULL AND NOT purged LIMIT 1 FOR UPDATE SKIP LOCKED")) {
            if (!doomed.next()) {
                return false;
            }
            project = doomed.getInt(1);
        }
        long version = ChangeFeed.begin(connection);
        for (String step : STEPS) {
            try (PreparedStatement statement = connection.prepareStatement(
                    "WITH doomed AS (SELECT ?::integer AS key, ?::bigint AS version) " + step)) {
                statement.setInt(1, project);
                statement.setLong(2, version);
                if (statement.executeUpdate() > 0) {
                    break;
                }
            }
        }
        return true;
    }
}
