package io.spanledger.retention.expire;

import io.spanledger.runtime.disk.DiskSpace;
import io.spanledger.runtime.disk.DiskUsage;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.LockFailures;
import io.spanledger.store.sql.Sql;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/**
 * After a retention run, rewrites the tables that are more than half empty, which returns their space to the disk. A
 * vacuum alone only cuts off the end of a file, and the oldest rows are at its start.
 */
@Singleton
public class TableShrinker implements Job {
    private static final Logger LOG = Logger.getLogger(TableShrinker.class);

    private static final long SMALLEST_GAIN = 1L << 20;
    private static final double SAMPLE_BYTES = 16 << 20;

    /** A table that is in use, by a backup for example, is tried again for this long. */
    private static final Duration RETRY_PERIOD = Duration.ofHours(1);

    private static final Duration RETRY_DELAY = Duration.ofMinutes(1);

    private static final Sql LAST_RUN =
            Sql.of("SELECT max(finished_at) AS time FROM retention_runs HAVING max(finished_at) IS NOT NULL");

    /** A hypertable's own file is empty, and its chunks are in another schema. */
    private static final Sql TABLES = Sql.of("""
        SELECT relname, pg_relation_size(oid), pg_table_size(oid), pg_total_relation_size(oid),
            ARRAY(SELECT attname::text FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped)
        FROM pg_class c WHERE relkind = 'r' AND relnamespace = quote_ident(current_schema())::regnamespace
            AND pg_has_role(relowner, 'USAGE') AND pg_table_size(oid) > :least""").with("least", SMALLEST_GAIN);

    /** A row has a header too. The size of a long value is known without fetching it. No extension is needed. */
    private static final Sql SAMPLED_BYTES =
            Sql.of("SELECT sum(32::bigint + :columns) FROM :table TABLESAMPLE SYSTEM (:percent::real)");

    private final DataSource database;
    private final long maxRewriteBytes;
    private final LongSupplier spareBytes;
    private Instant handledRun = Instant.MIN;
    private Instant nextAttempt = Instant.MIN;

    @Inject
    TableShrinker(DataSource database, RetentionSettings settings, DiskSpace disk) {
        this(
                database,
                settings.maxRewriteBytes(),
                () -> disk.usage().map(DiskUsage::spareBytes).orElse(disk.isFull() ? 0 : Long.MAX_VALUE));
    }

    TableShrinker(DataSource database, long maxRewriteBytes, LongSupplier spareBytes) {
        this.database = database;
        this.maxRewriteBytes = maxRewriteBytes;
        this.spareBytes = spareBytes;
    }

    /** The bytes of its main file, of that with its long values, and of those with its indexes. */
    private record Table(String name, long heapBytes, long dataBytes, long totalBytes, List<String> columns) {}

    private record Rewrite(String table, long remainingBytes) {}

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("table-shrink", Schedule.every(Duration.ofSeconds(10)));
    }

    @Override
    public void run(JobRun run) throws SQLException {
        try (Connection connection = database.getConnection()) {
            Instant lastRun = Jdbc.first(connection, LAST_RUN, row -> Jdbc.time(row, "time"))
                    .orElse(handledRun);
            if (lastRun.equals(handledRun) || run.startedAt().isBefore(nextAttempt)) {
                return;
            }
            if (shrinkAll(run, connection) || run.startedAt().isAfter(lastRun.plus(RETRY_PERIOD))) {
                handledRun = lastRun;
            } else {
                nextAttempt = run.startedAt().plus(RETRY_DELAY);
            }
        }
    }

    /** The smallest goes first, since each makes room for the next. False if one was in use. */
    private boolean shrinkAll(JobRun run, Connection connection) throws SQLException {
        boolean done = true;
        for (Rewrite rewrite : halfEmptyTables(connection)) {
            if (run.isStopping()) {
                return false;
            }
            // The copy is written to the write-ahead log too.
            if (rewrite.remainingBytes() > Math.min(maxRewriteBytes, spareBytes.getAsLong() / 2)) {
                LOG.infof(
                        "The table %s is more than half empty, and keeps that space for new rows. Its %d MiB are more than"
                                + " SPANLEDGER_RETENTION_MAX_REWRITE_BYTES or the free disk lets retention rewrite",
                        rewrite.table(), rewrite.remainingBytes() >> 20);
            } else {
                done &= rewrite(connection, rewrite.table());
            }
        }
        return done;
    }

    private static List<Rewrite> halfEmptyTables(Connection connection) throws SQLException {
        List<Rewrite> rewrites = new ArrayList<>();
        for (Table table : Jdbc.list(
                connection,
                TABLES,
                row -> new Table(row.getString(1), row.getLong(2), row.getLong(3), row.getLong(4), List.of((String[])
                        row.getArray(5).getArray())))) {
            long used = usedBytes(connection, table);
            if (table.dataBytes() - used > Math.max(used, SMALLEST_GAIN)) {
                double share = (double) used / (double) table.dataBytes();
                rewrites.add(new Rewrite(table.name(), (long) (share * (double) table.totalBytes())));
            }
        }
        rewrites.sort(Comparator.comparingLong(Rewrite::remainingBytes));
        return rewrites;
    }

    private static long usedBytes(Connection connection, Table table) throws SQLException {
        double share = Math.min(1, SAMPLE_BYTES / (double) Math.max(1, table.heapBytes()));
        Stream<Sql> sizes = table.columns().stream()
                .map(name -> Sql.of("coalesce(pg_column_size(:column), 0)").with("column", Sql.quotedIdentifier(name)));
        Sql sampled = SAMPLED_BYTES
                .with("columns", Sql.join(" + ", sizes.toList()))
                .with("table", Sql.quotedIdentifier(table.name()))
                .with("percent", 100 * share);
        return (long) (Jdbc.first(connection, sampled, row -> row.getDouble(1)).orElseThrow() / share);
    }

    /** Others queue behind the request for the lock. The timeout is just enough for an autovacuum to give way. */
    private static boolean rewrite(Connection connection, String table) throws SQLException {
        Jdbc.execute(connection, Sql.of("SET lock_timeout = '1500ms'"));
        try {
            Jdbc.execute(connection, Sql.of("VACUUM (FULL) :table").with("table", Sql.quotedIdentifier(table)));
            return true;
        } catch (SQLException e) {
            LockFailures.rethrowOthers(e);
            return false;
        } finally {
            Jdbc.execute(connection, Sql.of("RESET lock_timeout"));
        }
    }
}
