package io.spanledger.benchmarks.measure;

import io.spanledger.benchmarks.server.Spanledger;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/**
 * The ceiling that PostgreSQL sets: a project's finished rows, copied from memory into empty copies of their tables,
 * with the same indexes, on one connection and in one durable transaction. Nothing is decoded, priced or looked up.
 */
public final class BareCopy {
    private static final List<String> TABLES = List.of("traces", "spans", "calls", "trace_contents", "contents");
    private static final Sql CREATE = Sql.of("CREATE TABLE bare.:table (LIKE :table INCLUDING ALL)");
    private static final Sql COPY_OUT =
            Sql.of("COPY (SELECT * FROM :table WHERE project = :project) TO STDOUT (FORMAT binary)");
    private static final Sql COPY_IN = Sql.of("COPY bare.:table FROM STDIN (FORMAT binary)");

    private BareCopy() {}

    public static double spansPerSecond(Spanledger server, Project project) throws IOException {
        try (Connection connection = server.database()) {
            CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
            Sql key = Jdbc.first(
                            connection,
                            Sql.of("SELECT key FROM projects WHERE id = :id").with("id", project.id()),
                            row -> Sql.literal(row.getInt(1)))
                    .orElseThrow();
            Jdbc.execute(connection, Sql.of("CREATE SCHEMA bare"));
            List<byte[]> rows = new ArrayList<>();
            for (String table : TABLES) {
                Jdbc.execute(connection, CREATE.with("table", Sql.identifier(table)));
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                copy.copyOut(
                        COPY_OUT.with("table", Sql.identifier(table))
                                .with("project", key)
                                .withoutParameters(),
                        out);
                rows.add(out.toByteArray());
            }
            connection.setAutoCommit(false);
            long begun = System.nanoTime();
            for (int i = 0; i < TABLES.size(); i++) {
                copy.copyIn(
                        COPY_IN.with("table", Sql.identifier(TABLES.get(i))).withoutParameters(),
                        new ByteArrayInputStream(rows.get(i)));
            }
            connection.commit();
            double seconds = Samples.millisSince(begun) / 1e3;
            connection.setAutoCommit(true);
            Jdbc.execute(connection, Sql.of("DROP SCHEMA bare CASCADE"));
            return (double) project.totals().spans() / seconds;
        } catch (SQLException e) {
            throw new IOException("The bare COPY failed: " + e.getMessage(), e);
        }
    }
}
