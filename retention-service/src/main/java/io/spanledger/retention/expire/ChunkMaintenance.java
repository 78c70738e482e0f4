package io.spanledger.retention.expire;

import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Transactions;
import io.spanledger.store.totals.TimeWindow;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Set;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/** On TimescaleDB Community, gives the space of emptied chunks back and compresses the old ones. */
final class ChunkMaintenance {
    private static final Logger LOG = Logger.getLogger(ChunkMaintenance.class);

    /** Work that would hold readers or writers up for longer is left to the next run. */
    private static final String IMPATIENT = "SET LOCAL lock_timeout = '2s'";

    private static final Set<String> IN_USE = Set.of("55P03", "40P01");

    private static final String OLD = """
        SELECT hypertable_name, format('%I.%I', chunk_schema, chunk_name) AS chunk, range_start, range_end
        FROM timescaledb_information.chunks
        WHERE hypertable_schema = current_schema() AND hypertable_name IN ('spans', 'calls', 'logs', 'metric_points')
          AND range_end <= ? ORDER BY range_start
        """;

    private ChunkMaintenance() {}

    private record Chunk(String table, String name, TimeWindow during) {}

    static void tidy(DataSource database, Connection connection, Instant before) throws SQLException {
        String timescale = Jdbc.timescale(connection).orElse(null);
        if (timescale == null) {
            return;
        }
        for (Chunk chunk : Jdbc.query(
                connection,
                row -> new Chunk(
                        row.getString(1),
                        row.getString(2),
                        new TimeWindow(Jdbc.time(row, "range_start"), Jdbc.time(row, "range_end"))),
                OLD,
                before)) {
            try {
                Transactions.run(database, transaction -> tidy(transaction, timescale, chunk));
            } catch (SQLException e) {
                if (!IN_USE.contains(String.valueOf(e.getSQLState()))) {
                    throw e;
                }
                LOG.infof("The chunk %s is in use, and waits for the next run", chunk.name());
            }
        }
    }

    private static boolean tidy(Connection transaction, String timescale, Chunk chunk) throws SQLException {
        Jdbc.execute(transaction, IMPATIENT + "; SET LOCAL enable_seqscan = on");
        if (isEmpty(transaction, chunk)) {
            // An import of old spans may be writing to it.
            Jdbc.execute(transaction, "LOCK TABLE ONLY " + chunk.table() + ", " + chunk.name());
            if (isEmpty(transaction, chunk)) {
                Jdbc.execute(
                        transaction,
                        "SELECT " + timescale
                                + ".drop_chunks(?::regclass, older_than => ?::timestamptz, newer_than => ?::timestamptz)",
                        chunk.table(),
                        chunk.during().to(),
                        chunk.during().from());
                return true;
            }
        }
        Jdbc.execute(
                transaction,
                "SELECT " + timescale + ".compress_chunk(?::regclass, if_not_compressed => true)",
                chunk.name());
        return false;
    }

    private static boolean isEmpty(Connection transaction, Chunk chunk) throws SQLException {
        return Jdbc.query(transaction, row -> true, "SELECT project FROM " + chunk.name() + " LIMIT 1")
                .isEmpty();
    }
}
