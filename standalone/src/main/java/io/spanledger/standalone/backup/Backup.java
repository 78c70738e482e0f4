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
    private Backup() {}

    /** Returns the number of rows in each table. */
    static Map<String, Long> write(DataSource database, OutputStream out) throws IOException, SQLException {
        try (Connection connection = database.getConnection();
                ZipOutputStream zip = new ZipOutputStream(out)) {
            connection.setAutoCommit(false);
            Jdbc.execute(
                    connection,
                    Sql.of(
                            "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL statement_timeout = 0"));
            Manifest manifest = Manifest.of(connection);
            if (manifest.migrations().isEmpty()) {
                throw new CommandException(
                        "Spanledger has never run on this database, so there is nothing to back up.");
            }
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
