package io.spanledger.retention.expire;

import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.chunk.Chunk;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.LockFailures;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/** On TimescaleDB, drops the old chunks that are empty. The Community edition compresses the others. */
final class ChunkMaintenance {
    private static final Logger LOG = Logger.getLogger(ChunkMaintenance.class);

    /** A chunk whose lock would hold up readers or writers for longer is left to the next run. */
    private static final Sql SETTINGS = Sql.of("SET LOCAL lock_timeout = '2s'; SET LOCAL enable_seqscan = on");

    private static final Sql COMPRESS =
            Sql.of("SELECT :timescale.compress_chunk(:chunk::regclass, if_not_compressed => true)");

    private ChunkMaintenance() {}

    static void run(JobRun run, DataSource database, Connection connection, Instant before) throws SQLException {
        boolean compresses = Jdbc.timescale(connection).isPresent();
        for (Chunk chunk : Chunk.endedBy(connection, before)) {
            run.attempt("chunk " + chunk.name(), () -> {
                try {
                    Transactions.run(database, transaction -> dropOrCompress(transaction, chunk, compresses));
                } catch (SQLException e) {
                    LockFailures.rethrowOthers(e);
                    LOG.infof("The chunk %s is in use, and waits for the next run", chunk.name());
                }
            });
        }
    }

    /** Returns whether the chunk was dropped. */
    private static boolean dropOrCompress(Connection transaction, Chunk chunk, boolean compresses) throws SQLException {
        Jdbc.execute(transaction, SETTINGS);
        if (isEmpty(transaction, chunk)) {
            chunk.lockWithHypertable(transaction);
            if (isEmpty(transaction, chunk)) {
                chunk.drop(transaction);
                return true;
            }
        }
        if (compresses) {
            Jdbc.execute(
                    transaction,
                    COMPRESS.with("timescale", chunk.timescale())
                            .with("chunk", chunk.name().toString()));
        }
        return false;
    }

    private static boolean isEmpty(Connection transaction, Chunk chunk) throws SQLException {
        Sql anyRow = Sql.of("SELECT project FROM :chunk LIMIT 1").with("chunk", chunk.name());
        return Jdbc.first(transaction, anyRow, row -> true).isEmpty();
    }
}
