package io.spanledger.retention.expire;

import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.chunk.Chunk;
import io.spanledger.store.chunk.Hypertable;
import io.spanledger.store.invoice.InvoiceStore;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.write.ChunkDrop;
import io.spanledger.store.write.ExpiredDataRemover;
import io.spanledger.store.write.ExpiryQueue;
import io.spanledger.store.write.ProjectCutoff;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import javax.sql.DataSource;

/** Removes what the projects' retention has run out on: whole chunks where that is possible, and the rest by row. */
final class ProjectExpiry {
    private static final Sql PROJECTS =
            Sql.of("SELECT key, id, retention_days FROM projects WHERE deleted_at IS NULL ORDER BY key");
    private static final Sql COUNT =
            Sql.of("UPDATE retention_runs SET :removed = :removed + :count WHERE id = ANY(:runs)");

    private final JobRun run;
    private final DataSource database;
    private final Connection connection;
    private final List<UUID> runs;

    /** These projects are left alone for the rest of the run. */
    private final Set<Integer> failed = new HashSet<>();

    /** Takes the rows of {@code retention_runs} that count what is removed. */
    ProjectExpiry(JobRun run, DataSource database, Connection connection, List<UUID> runs) {
        this.run = run;
        this.database = database;
        this.connection = connection;
        this.runs = runs;
    }

    /** Returns whether every project was done. The ledger comes last, since removing a trace reads its calls. */
    boolean removeAll(int ledgerDays) throws SQLException {
        drainQueues();
        List<ProjectCutoff> ofTraces = cutoffs(0);
        dropChunks(ofTraces, table -> table != Hypertable.CALLS);
        for (ProjectCutoff project : ofTraces) {
            attempt(project.key(), () -> count("traces", remover(project).removeTraces(project.before())));
        }
        List<ProjectCutoff> ofCalls = cutoffs(ledgerDays);
        dropChunks(ofCalls, table -> table == Hypertable.CALLS);
        for (ProjectCutoff project : ofCalls) {
            attempt(project.key(), () -> {
                count("calls", remover(project).removeCalls(project.before()));
                InvoiceStore.removeBefore(connection, project.key(), project.before());
            });
        }
        return failed.isEmpty();
    }

    private List<ProjectCutoff> cutoffs(int leastDays) throws SQLException {
        return Jdbc.list(connection, PROJECTS, row -> {
            int days = row.getInt("retention_days");
            Instant before = run.startedAt().minus(Duration.ofDays(Math.max(days, leastDays)));
            return new ProjectCutoff(row.getInt("key"), row.getString("id"), days, before);
        });
    }

    /** A day's traces are removed once both their log records and their spans have gone, and before the next day's go. */
    private void dropChunks(List<ProjectCutoff> cutoffs, Predicate<Hypertable> tables) throws SQLException {
        Instant latest = cutoffs.stream()
                .map(ProjectCutoff::before)
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
        List<Chunk> chunks = Chunk.endedBy(connection, latest).stream()
                .filter(chunk -> tables.test(chunk.hypertable()))
                .toList();
        for (int i = 0; i < chunks.size(); i++) {
            Chunk chunk = chunks.get(i);
            List<ProjectCutoff> working = cutoffs.stream()
                    .filter(cutoff -> !failed.contains(cutoff.key()))
                    .toList();
            run.attempt("chunk " + chunk.name(), () -> {
                long rows = ChunkDrop.attempt(database, chunk, working).orElse(0);
                if (chunk.hypertable() == Hypertable.CALLS) {
                    count("calls", rows);
                }
            });
            if (i + 1 == chunks.size() || chunks.get(i + 1).to().isAfter(chunk.to())) {
                drainQueues();
            }
        }
    }

    private void drainQueues() throws SQLException {
        for (ExpiryQueue queue : ExpiryQueue.pending(connection)) {
            attempt(queue.project(), () -> count("traces", queue.drain(database)));
        }
    }

    private void attempt(int project, JobRun.Work work) {
        if (!failed.contains(project) && !run.attempt("project key " + project, work)) {
            failed.add(project);
        }
    }

    private ExpiredDataRemover remover(ProjectCutoff project) {
        return new ExpiredDataRemover(database, project.id());
    }

    private void count(String column, long removed) throws SQLException {
        if (removed > 0) {
            Jdbc.execute(
                    connection,
                    COUNT.with("removed", Sql.identifier(column))
                            .with("count", removed)
                            .with("runs", runs));
        }
    }
}
