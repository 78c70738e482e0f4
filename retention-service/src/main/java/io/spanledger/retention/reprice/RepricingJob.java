package io.spanledger.retention.reprice;

import io.spanledger.model.otlp.Ids;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import io.spanledger.store.write.Repricer;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;

/** Does the requested re-pricings in short transactions. Each also records the progress, so a restart loses none. */
@Singleton
public class RepricingJob implements Job {
    private static final int BATCH_CALLS = 2_000;

    private static final Sql OPEN = Sql.of("SELECT id FROM repricings WHERE finished_at IS NULL ORDER BY created_at");

    /** Release 0.1.0 takes this row lock, and may be running during a rollout. */
    private static final Sql NEXT_BATCH = Sql.of("""
        SELECT projects[1] AS project, next_time, coalesce((
            SELECT start_time + interval '1 microsecond' FROM calls
            WHERE project = projects[1] AND start_time >= next_time AND start_time < to_time
            ORDER BY start_time OFFSET :count LIMIT 1), to_time) AS end_time
        FROM (SELECT * FROM repricings WHERE id = :id AND finished_at IS NULL FOR UPDATE SKIP LOCKED) repricing
        """).with("count", Sql.literal(BATCH_CALLS));

    private static final Sql ADVANCE =
            Sql.of("UPDATE repricings SET calls_changed = calls_changed + :changed, next_time = :next WHERE id = :id");
    private static final Sql NEXT_PROJECT = Sql.of("""
        UPDATE repricings SET projects = projects[2:], next_time = from_time,
                              finished_at = CASE WHEN cardinality(projects) <= 1 THEN now() END
        WHERE id = :id AND next_time = to_time
        """);

    private final DataSource database;
    private final Repricer repricer = new Repricer();

    public RepricingJob(DataSource database) {
        this.database = database;
    }

    private record Batch(int project, Instant from, Instant to) {}

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("repricing", Schedule.every(Duration.ofSeconds(1)));
    }

    @Override
    public void run(JobRun run) throws SQLException {
        List<UUID> open;
        try (Connection connection = database.getConnection()) {
            open = Jdbc.list(connection, OPEN, row -> row.getObject("id", UUID.class));
        }
        for (UUID id : open) {
            run.attempt(
                    "re-pricing " + Ids.hex(id),
                    () -> run.repeat(() -> Transactions.run(database, transaction -> repriceBatch(transaction, id))));
        }
    }

    private boolean repriceBatch(Connection transaction, UUID id) throws SQLException {
        Batch batch = Jdbc.first(
                        transaction,
                        NEXT_BATCH.with("id", id),
                        row -> new Batch(
                                row.getInt("project"), Jdbc.time(row, "next_time"), Jdbc.time(row, "end_time")))
                .orElse(null);
        if (batch == null) {
            return false;
        }
        int changed = repricer.reprice(transaction, batch.project(), batch.from(), batch.to());
        Jdbc.execute(
                transaction, ADVANCE.with("id", id).with("changed", changed).with("next", batch.to()));
        Jdbc.execute(transaction, NEXT_PROJECT.with("id", id));
        return true;
    }
}
