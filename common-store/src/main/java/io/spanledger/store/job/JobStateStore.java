package io.spanledger.store.job;

import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Reads and writes {@code job_states} on behalf of one process. */
public final class JobStateStore {
    /** A process that still fails records its error again well within this time. */
    private static final Duration ERROR_LIFETIME = Duration.ofMinutes(2);

    private static final Sql ROW = Sql.of("(:name, :nextRun, :lastSuccess, :lastFailure, :lastError, :process)");

    /** Where a job runs in every process, a success in one does not hide a recent failure in another. */
    private static final Sql UPSERT = Sql.of("""
        INSERT INTO job_states AS stored (name, next_run_at, last_success_at, last_failure_at, last_error, process)
        VALUES :rows
        ON CONFLICT (name) DO UPDATE SET
            next_run_at = excluded.next_run_at,
            last_success_at = coalesce(excluded.last_success_at, stored.last_success_at),
            last_failure_at = coalesce(excluded.last_failure_at, stored.last_failure_at),
            last_error = excluded.last_error,
            process = excluded.process
        WHERE (stored.last_error IS NOT NULL AND excluded.last_error IS NULL
               AND stored.process <> excluded.process AND stored.last_failure_at > :recent) IS NOT TRUE
        """);

    private final Database database;
    private final UUID process = UUID.randomUUID();

    public JobStateStore(Database database) {
        this.database = database;
    }

    /** A status to store, and whether its job runs in every process. */
    public record Update(JobStatus status, boolean perProcess) {}

    public List<JobStatus> all() {
        return read(Sql.of("SELECT * FROM job_states"));
    }

    public Optional<JobStatus> find(String name) {
        return read(Sql.of("SELECT * FROM job_states WHERE name = :name").with("name", name)).stream()
                .findFirst();
    }

    /** Writes the rows in the order of their names, so that two processes cannot deadlock. */
    public void save(List<Update> updates, Instant now) {
        List<Sql> rows = updates.stream()
                .sorted(Comparator.comparing(update -> update.status().name()))
                .map(this::row)
                .toList();
        database.rows(UPSERT.with("rows", Sql.join(", ", rows)).with("recent", now.minus(ERROR_LIFETIME)));
    }

    private Sql row(Update update) {
        JobStatus status = update.status();
        return ROW.with("name", status.name())
                .with("nextRun", status.nextRunAt())
                .with("lastSuccess", status.lastSuccessAt())
                .with("lastFailure", status.lastFailureAt())
                .with("lastError", status.lastError())
                .with("process", update.perProcess() ? process : null);
    }

    private List<JobStatus> read(Sql select) {
        return database.rows(select).stream()
                .map(row -> new JobStatus(
                        row.getString("name"),
                        Database.time(row, "next_run_at"),
                        Database.timeOrNull(row, "last_success_at"),
                        Database.timeOrNull(row, "last_failure_at"),
                        row.getString("last_error")))
                .toList();
    }
}
