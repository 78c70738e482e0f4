package io.spanledger.retention.rollup;

import io.quarkus.scheduler.Scheduled;
import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.runtime.job.BackgroundTask;
import io.spanledger.runtime.kafka.Offsets;
import io.spanledger.store.sql.AdvisoryLock;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Transactions;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.Rollup;
import io.spanledger.store.totals.TimeWindow;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;

/**
 * Works off {@code stale_totals}, a project's day at a time. It removes only the notes that it read before the refresh,
 * so a change that commits meanwhile stays noted.
 */
@Singleton
public class RollupRefresher {
    private static final int MOST_STRETCHES = 8;

    /** The last calls of a day arrive after it. */
    private static final Duration SETTLING = Duration.ofMinutes(10);

    private static final String NEXT_DAY = """
        SELECT id, project, from_time, to_time, daily_only FROM stale_totals JOIN (
            SELECT project, date_bin('1 day', from_time, 'epoch') AS day FROM stale_totals
            WHERE (NOT daily_only OR from_time < ?) AND noted_at <= ? ORDER BY id LIMIT 1) next USING (project)
        WHERE from_time >= day AND from_time < day + interval '24 hours'
        """;
    private final BackgroundTask task = new BackgroundTask("Rolling up");

    private final DataSource database;
    private final IngestLagThrottle throttle;

    RollupRefresher(DataSource database, Offsets offsets) {
        this.database = database;
        throttle = new IngestLagThrottle(offsets);
    }

    private record Note(long id, int project, TimeWindow during, boolean dailyOnly) {}

    @Scheduled(every = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void keepOnSchedule() {
        Instant begun = Instant.now();
        task.attempt(() -> throttle.repeat(() -> step(database, begun)));
    }

    /** Refreshes one day that was noted by then, and says whether there was one. Later notes wait for the next round. */
    public static boolean step(DataSource database, Instant now) throws SQLException {
        Instant open = Interval.DAY.floor(now.minus(SETTLING));
        return AdvisoryLock.run(database, "stale_totals", connection -> {
            List<Note> notes = Jdbc.query(
                    connection,
                    row -> new Note(
                            row.getLong("id"),
                            row.getInt("project"),
                            new TimeWindow(Jdbc.time(row, "from_time"), Jdbc.time(row, "to_time")),
                            row.getBoolean("daily_only")),
                    NEXT_DAY,
                    open,
                    now);
            if (notes.isEmpty()) {
                return false;
            }
            int project = notes.get(0).project();
            TimeWindow day = notes.get(0).during().widened(Interval.DAY);
            boolean over = day.from().isBefore(open);
            List<TimeWindow> changed = notes.stream()
                    .filter(note -> !note.dailyOnly())
                    .map(Note::during)
                    .toList();
            Optional<String> timescale = Jdbc.timescale(connection);
            for (Rollup rollup : Rollup.values()) {
                if (rollup.isDailyOnly() ? !over : changed.isEmpty()) {
                    continue;
                }
                if (timescale.isPresent()) {
                    // TimescaleDB works out for itself what changed. Smaller windows would leave its log in fragments.
                    Jdbc.execute(
                            connection,
                            "CALL %s.refresh_continuous_aggregate('%s', ?::timestamptz, ?::timestamptz)"
                                    .formatted(timescale.get(), rollup.table()),
                            day.from(),
                            day.to());
                } else {
                    refill(database, rollup, project, rollup.isDailyOnly() ? List.of(day) : changed);
                }
            }
            Jdbc.execute(
                    connection,
                    "WITH done AS (DELETE FROM stale_totals WHERE id = ANY(?))"
                            + " INSERT INTO stale_totals (project, from_time, to_time, daily_only) SELECT ?, ?, ?, true WHERE ?",
                    notes.stream().mapToLong(Note::id).toArray(),
                    project,
                    day.from(),
                    day.to(),
                    !over);
            return true;
        });
    }

    private static void refill(DataSource database, Rollup rollup, int project, List<TimeWindow> changed)
            throws SQLException {
        Transactions.run(database, transaction -> {
            for (TimeWindow part : TimeWindow.merge(
                    changed.stream().map(one -> one.widened(rollup.width())).toList(), MOST_STRETCHES)) {
                Jdbc.execute(
                        transaction,
                        "DELETE FROM " + rollup.table() + " WHERE project = ? AND bucket >= ? AND bucket < ?",
                        project,
                        part.from(),
                        part.to());
                Jdbc.execute(
                        transaction,
                        "INSERT INTO %1$s SELECT * FROM %1$s_anew(ARRAY[?], ?, ?)".formatted(rollup.table()),
                        project,
                        part.from(),
                        part.to());
            }
            return true;
        });
    }
}
