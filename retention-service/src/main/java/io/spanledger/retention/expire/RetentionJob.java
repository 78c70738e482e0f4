package io.spanledger.retention.expire;

import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.invoice.InvoiceStore;
import io.spanledger.store.sql.AdvisoryLock;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import javax.sql.DataSource;

/** Removes expired data, daily and on request. A run that is cut short starts again, and finds less to do. */
@Singleton
public class RetentionJob implements Job {
    private static final int FINISHED_JOB_DAYS = 30;

    /** Release 0.1.0 takes this lock, and may be running during a rollout. */
    private static final AdvisoryLock LOCK = AdvisoryLock.of("retention_runs");

    private static final Sql OPEN_RUNS = Sql.of("SELECT id FROM retention_runs WHERE finished_at IS NULL");
    private static final Sql OPEN_SCHEDULED_RUN = Sql.of("""
        INSERT INTO retention_runs (scheduled_for) VALUES ((:now::timestamptz AT TIME ZONE 'UTC')::date)
        ON CONFLICT (scheduled_for) DO UPDATE SET finished_at = NULL RETURNING id
        """);

    /** A database that has had no run has missed nothing from before it was created. */
    private static final Sql LAST_RUN = Sql.of(
            "SELECT coalesce(max(finished_at), (SELECT min(created_at) FROM projects), now()) AS time FROM retention_runs");

    private final DataSource database;
    private final RetentionSettings settings;

    /** An open run that has been tried is retried with backoff, and is no longer a new request. */
    private Set<UUID> triedRuns = Set.of();

    public RetentionJob(DataSource database, RetentionSettings settings) {
        this.database = database;
        this.settings = settings;
    }

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("retention", Schedule.dailyAt(LocalTime.of(3, 0)));
    }

    @Override
    public boolean isRequested() throws SQLException {
        try (Connection connection = database.getConnection()) {
            return !triedRuns.containsAll(ids(connection, OPEN_RUNS));
        }
    }

    @Override
    public Optional<Instant> lastRunByOwnRecords() throws SQLException {
        try (Connection connection = database.getConnection()) {
            return Jdbc.first(connection, LAST_RUN, row -> Jdbc.time(row, "time"));
        }
    }

    @Override
    public void run(JobRun run) throws SQLException {
        LOCK.run(database, connection -> {
            List<UUID> open = ids(connection, OPEN_RUNS);
            List<UUID> runs = open.isEmpty() ? ids(connection, OPEN_SCHEDULED_RUN.with("now", run.startedAt())) : open;
            triedRuns = Set.copyOf(runs);
            boolean complete = new ProjectExpiry(run, database, connection, runs).removeAll(settings.ledgerDays());
            expireRecords(connection, run.startedAt());
            ChunkMaintenance.run(run, database, connection, daysBefore(run.startedAt(), settings.compressAfterDays()));
            if (complete && !run.isStopping()) {
                Jdbc.execute(
                        connection,
                        Sql.of("UPDATE retention_runs SET finished_at = now() WHERE id = ANY(:runs)")
                                .with("runs", runs));
            }
        });
    }

    /** Removes the records that no project's retention applies to. */
    private void expireRecords(Connection connection, Instant now) throws SQLException {
        deleteBefore(connection, "alerts", "triggered_at", daysBefore(now, settings.ledgerDays()));
        InvoiceStore.removeBefore(connection, InvoiceStore.ALL_PROJECTS, daysBefore(now, settings.ledgerDays()));
        deleteBefore(connection, "audit_log", "time", daysBefore(now, settings.auditDays()));
        deleteBefore(connection, "sign_in_sessions", "expires_at", now);
        for (String table : List.of("repricings", "retention_runs", "exports", "user_erasures")) {
            deleteBefore(connection, table, "finished_at", daysBefore(now, FINISHED_JOB_DAYS));
        }
        Jdbc.execute(connection, Sql.of("DELETE FROM tombstones WHERE version < (SELECT position FROM published)"));
    }

    private static void deleteBefore(Connection connection, String table, String column, Instant before)
            throws SQLException {
        Jdbc.execute(
                connection,
                Sql.of("DELETE FROM :table WHERE :column < :before")
                        .with("table", Sql.identifier(table))
                        .with("column", Sql.identifier(column))
                        .with("before", before));
    }

    private static List<UUID> ids(Connection connection, Sql sql) throws SQLException {
        return Jdbc.list(connection, sql, row -> row.getObject("id", UUID.class));
    }

    private static Instant daysBefore(Instant now, int days) {
        return now.minus(Duration.ofDays(days));
    }
}
