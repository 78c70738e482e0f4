package io.spanledger.retention.expire;

import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import io.spanledger.store.totals.TimeWindow;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/** On TimescaleDB Community, drops the chunks that are empty and compresses the old ones. */
final class ChunkMaintenance {
    private static final Logger LOG = Logger.getLogger(ChunkMaintenance.class);

    /** A chunk whose lock would hold up readers or writers for longer is left to the next run. */
    private static final Sql SETTINGS = Sql.of("SET LOCAL lock_timeout = '2s'; SET LOCAL enable_seqscan = on");

    /** The SQLSTATEs of a lock timeout and a deadlock. */
    private static final Set<String> LOCK_FAILURES = Set.of("55P03", "40P01");

    private static final Sql OLD_CHUNKS = Sql.of("""
        SELECT hypertable_name, chunk_schema, chunk_name, range_start, range_end
        FROM timescaledb_information.chunks
        WHERE hypertable_schema = current_schema() AND hypertable_name IN ('spans', 'calls', 'logs', 'metric_points')
          AND range_end <= :before ORDER BY range_start
        """);
    private static final Sql DROP = Sql.of(
            "SELECT :timescale.drop_chunks(:table::regclass, older_than => :to::timestamptz, newer_than => :from::timestamptz)");
    private static final Sql COMPRESS =
            Sql.of("SELECT :timescale.compress_chunk(:chunk::regclass, if_not_compressed => true)");

    private ChunkMaintenance() {}

    private record Chunk(String table, Sql name, TimeWindow during) {}

    static void run(JobRun run, DataSource database, Connection connection, Instant before) throws SQLException {
        Sql timescale = Jdbc.timescale(connection).map(Sql::of).orElse(null);
        if (timescale == null) {
            return;
        }
        for (Chunk chunk : Jdbc.list(connection, OLD_CHUNKS.with("before", before), ChunkMaintenance::chunk)) {
            run.attempt("chunk " + chunk.name(), () -> {
                try {
                    Transactions.run(database, transaction -> dropOrCompress(transaction, timescale, chunk));
                } catch (SQLException e) {
                    if (!LOCK_FAILURES.contains(String.valueOf(e.getSQLState()))) {
                        throw e;
                    }
                    LOG.infof("The chunk %s is in use, and waits for the next run", chunk.name());
                }
            });
        }
    }

    private static Chunk chunk(ResultSet row) throws SQLException {
        return new Chunk(
                row.getString("hypertable_name"),
                Sql.join(
                        ".",
                        List.of(
                                Sql.identifier(row.getString("chunk_schema")),
                                Sql.identifier(row.getString("chunk_name")))),
                new TimeWindow(Jdbc.time(row, "range_start"), Jdbc.time(row, "range_end")));
    }

    /** Returns whether the chunk was dropped. */
    private static boolean dropOrCompress(Connection transaction, Sql timescale, Chunk chunk) throws SQLException {
        Jdbc.execute(transaction, SETTINGS);
        if (isEmpty(transaction, chunk)) {
            // An import of old spans may be writing to the chunk.
            Jdbc.execute(
                    transaction,
                    Sql.of("LOCK TABLE ONLY :table, :chunk")
                            .with("table", Sql.identifier(chunk.table()))
                            .with("chunk", chunk.name()));
            if (isEmpty(transaction, chunk)) {
                Jdbc.execute(
                        transaction,
                        DROP.with("timescale", timescale)
                                .with("table", chunk.table())
                                .with("from", chunk.during().from())
                                .with("to", chunk.during().to()));
                return true;
            }
        }
        Jdbc.execute(
                transaction,
                COMPRESS.with("timescale", timescale).with("chunk", chunk.name().toString()));
        return false;
    }

    private static boolean isEmpty(Connection transaction, Chunk chunk) throws SQLException {
        Sql anyRow = Sql.of("SELECT project FROM :chunk LIMIT 1").with("chunk", chunk.name());
        return Jdbc.first(transaction, anyRow, row -> true).isEmpty();
    }
}
