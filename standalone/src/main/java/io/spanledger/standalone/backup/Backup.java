package io.spanledger.standalone.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.text.Json;
import io.spanledger.standalone.command.CommandException;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/** Writes a database as it is at one moment, while the services go on. */
final class Backup {
    /** The lock comes before the snapshot, since a chunk that retention drops is gone from every snapshot. */
    private static final Sql BEGIN = Sql.of("""
        SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL statement_timeout = 0;
        LOCK TABLE ONLY spans, ONLY calls, ONLY logs, ONLY metric_points IN ACCESS SHARE MODE""");

    private Backup() {}

    /** Returns the number of rows in each table. */
    static Map<String, Long> write(DataSource database, OutputStream out) throws IOException, SQLException {
        try (Connection connection = database.getConnection();
                ZipOutputStream zip = new ZipOutputStream(out)) {
            if (Migrations.applied(connection).isEmpty()) {
                throw new CommandException(
                        "Spanledger has never run on this database, so there is nothing to back up.");
            }
            connection.setAutoCommit(false);
            Jdbc.execute(connection, BEGIN);
            Manifest manifest = Manifest.of(connection);
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
            zip.write(Json.text(manifest).getBytes(UTF_8));

            CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
            Map<String, Long> rows = new TreeMap<>();
            for (String table : manifest.tables().keySet()) {
                zip.putNextEntry(new ZipEntry(table + Manifest.TABLE_SUFFIX));
                // Without the SELECT, a hypertable would seem empty.
                rows.put(
                        table,
                        copy.copyOut(manifest.copyCommand("COPY (SELECT :columns FROM :table) TO STDOUT", table), zip));
            }
            return rows;
        }
    }
}
