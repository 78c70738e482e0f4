package io.spanledger.retention.reprice;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.scheduler.Scheduled;
import io.spanledger.runtime.job.BackgroundTask;
import io.spanledger.store.sql.Transactions;
import io.spanledger.store.write.Repricer;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.OffsetDateTime;
import javax.sql.DataSource;

/** Works off the re-pricings in short transactions, each of which also records the progress. So a restart loses none. */
@Singleton
public class RepricingWorker {
    private static final int BATCH_CALLS = 2_000;

    /** The next stretch of the oldest job that no other replica is at. It ends just after a batch of calls. */
    private static final String NEXT = """
            SELECT id, projects[1], next_time, to_time, (
                SELECT start_time + interval '1 microsecond' FROM calls
                WHERE project = projects[1] AND start_time >= next_time AND start_time < to_time
                ORDER BY start_time OFFSET %d LIMIT 1)
            FROM (SELECT * FROM repricings WHERE finished_at IS NULL ORDER BY created_at LIMIT 1 FOR UPDATE SKIP LOCKED) job
            """.formatted(BATCH_CALLS);

    private static final String ADVANCE =
            "UPDATE repricings SET calls_changed = calls_changed + ?, next_time = ? WHERE id = ?";
    private static final String NEXT_PROJECT = "UPDATE repricings SET projects = projects[2:], next_time = from_time,"
            + " finished_at = CASE WHEN cardinality(projects) <= 1 THEN now() END WHERE id = ? AND next_time = to_time";
    private final BackgroundTask task = new BackgroundTask("Re-pricing");

    private final DataSource database;
    private final Repricer repricer = new Repricer();

    public RepricingWorker(DataSource database) {
        this.database = database;
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void workOnSchedule() {
        task.attempt(() -> work());
    }

    public void work() throws SQLException {
        boolean more = true;
        while (more) {
            more = Transactions.run(database, this::step);
        }
    }

    private boolean step(Connection transaction) throws SQLException {
        try (Statement statement = transaction.createStatement();
                ResultSet job = statement.executeQuery(NEXT);
                PreparedStatement advance = transaction.prepareStatement(ADVANCE);
                PreparedStatement nextProject = transaction.prepareStatement(NEXT_PROJECT)) {
            if (!job.next()) {
                return false;
            }
            OffsetDateTime until =
                    requireNonNullElse(job.getObject(5, OffsetDateTime.class), job.getObject(4, OffsetDateTime.class));
            advance.setInt(
                    1,
                    repricer.reprice(
                            transaction,
                            job.getInt(2),
                            job.getObject(3, OffsetDateTime.class).toInstant(),
                            until.toInstant()));
            advance.setObject(2, until);
            advance.setObject(3, job.getObject(1));
            advance.executeUpdate();
            nextProject.setObject(1, job.getObject(1));
            nextProject.executeUpdate();
            return true;
        }
    }
}
