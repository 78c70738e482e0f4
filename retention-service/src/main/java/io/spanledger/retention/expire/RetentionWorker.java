package io.spanledger.retention.expire;

import io.quarkus.scheduler.Scheduled;
import io.spanledger.runtime.job.BackgroundTask;
import io.spanledger.store.sql.AdvisoryLock;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.write.ExpiredDataRemover;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.sql.DataSource;

/** Does the runs that are due or were asked for. One that is cut short starts again, and finds less to do. */
@Singleton
public class RetentionWorker {
    private final BackgroundTask task = new BackgroundTask("Retention");

    private final DataSource database;
    private final RetentionSettings settings;

    public RetentionWorker(DataSource database, RetentionSettings settings) {
        this.database = database;
        this.settings = settings;
    }

    @Scheduled(cron = "0 0 3 * * ?", timeZone = "UTC")
    void schedule() throws SQLException {
        try (Connection connection = database.getConnection()) {
            Jdbc.execute(
                    connection,
                    "INSERT INTO retention_runs (scheduled_for) VALUES ((now() AT TIME ZONE 'UTC')::date) ON CONFLICT DO NOTHING");
        }
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void workOnSchedule() {
        task.attempt(() -> work(Instant.now()));
    }

    /** False if there was nothing to do, or another replica is at it. */
    public boolean work(Instant now) throws SQLException {
        return AdvisoryLock.run(database, "retention_runs", connection -> {
            UUID[] runs = Jdbc.query(
                            connection,
                            row -> row.getObject(1, UUID.class),
                            "SELECT id FROM retention_runs WHERE finished_at IS NULL")
                    .toArray(UUID[]::new);
            if (runs.length == 0) {
                return false;
            }
            for (Map.Entry<String, Integer> project : Jdbc.query(
                    connection,
                    row -> Map.entry(row.getString(1), row.getInt(2)),
                    "SELECT id, retention_days FROM projects WHERE deleted_at IS NULL")) {
                ExpiredDataRemover expiry = new ExpiredDataRemover(database, project.getKey());
                long traces = expiry.removeTraces(daysBefore(now, project.getValue()));
                long calls = expiry.removeCalls(daysBefore(now, Math.max(project.getValue(), settings.ledgerDays())));
                Jdbc.execute(
                        connection,
                        "UPDATE retention_runs SET traces = traces + ?, calls = calls + ? WHERE id = ANY(?)",
                        traces,
                        calls,
                        runs);
            }
            Jdbc.execute(
                    connection, "DELETE FROM alerts WHERE triggered_at < ?", daysBefore(now, settings.ledgerDays()));
            Jdbc.execute(connection, "DELETE FROM tombstones WHERE version < (SELECT position FROM published)");
            Jdbc.execute(connection, "DELETE FROM audit_log WHERE time < ?", daysBefore(now, settings.auditDays()));
            for (String jobs : List.of("repricings", "retention_runs", "exports")) {
                Jdbc.execute(connection, "DELETE FROM " + jobs + " WHERE finished_at < ?", daysBefore(now, 30));
            }
            ChunkMaintenance.tidy(database, connection, daysBefore(now, settings.compressAfterDays()));
            Jdbc.execute(connection, "UPDATE retention_runs SET finished_at = now() WHERE id = ANY(?)", (Object) runs);
            return true;
        });
    }

    private static Instant daysBefore(Instant now, int days) {
        return now.minus(Duration.ofDays(days));
    }
}
