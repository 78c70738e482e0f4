package io.spanledger.benchmarks.measure;

import io.spanledger.benchmarks.server.Spanledger;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/**
 * The ceiling that PostgreSQL sets: a project's finished rows, copied from memory into empty twins of their tables,
 * with the same indexes, on one connection and in one durable transaction. Nothing is decoded, priced or looked up.
 */
public final class BareCopy {
    private static final List<String> TABLES = List.of("traces", "spans", "calls", "trace_contents", "contents");

    private BareCopy() {}

    public static double spansPerSecond(Spanledger server, Project project) throws IOException {
        try (Connection connection = server.database();
                Statement sql = connection.createStatement()) {
            CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
            sql.execute("CREATE SCHEMA bare");
            List<byte[]> rows = new ArrayList<>();
            for (String table : TABLES) {
                sql.execute("CREATE TABLE bare." + table + " (LIKE " + table + " INCLUDING ALL)");
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                copy.copyOut(
                        "COPY (SELECT t.* FROM " + table + " t WHERE project = (SELECT key FROM projects WHERE id = '"
                                + project.id() + "')) TO STDOUT (FORMAT binary)",
                        out);
                rows.add(out.toByteArray());
            }
            connection.setAutoCommit(false);
            long begun = System.nanoTime();
            for (int i = 0; i < TABLES.size(); i++) {
                copy.copyIn(
                        "COPY bare." + TABLES.get(i) + " FROM STDIN (FORMAT binary)",
                        new ByteArrayInputStream(rows.get(i)));
            }
            connection.commit();
            double seconds = Samples.millisSince(begun) / 1e3;
            connection.setAutoCommit(true);
            sql.execute("DROP SCHEMA bare CASCADE");
            return (double) project.totals().spans() / seconds;
        } catch (SQLException e) {
            throw new IOException("The bare COPY failed: " + e.getMessage(), e);
        }
    }
}
