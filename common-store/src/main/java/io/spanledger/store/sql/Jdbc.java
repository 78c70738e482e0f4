package io.spanledger.store.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Runs {@link Sql} on a JDBC connection, for work that needs {@code COPY}, a lock or a long transaction. */
public final class Jdbc {
    private static final Sql TIMESCALE_SCHEMA = Sql.of("""
        SELECT extnamespace::regnamespace::text FROM pg_extension
        WHERE extname = 'timescaledb' AND current_setting('timescaledb.license', true) = 'timescale'""");

    private Jdbc() {}

    /** Makes a value of a row. */
    public interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Takes the rows of a result one by one. */
    public interface RowHandler {
        void accept(ResultSet row) throws SQLException;
    }

    public static <T> List<T> list(Connection connection, Sql sql, Reader<T> reader) throws SQLException {
        List<T> values = new ArrayList<>();
        forEach(connection, sql, 0, row -> values.add(reader.read(row)));
        return values;
    }

    public static <T> Optional<T> first(Connection connection, Sql sql, Reader<T> reader) throws SQLException {
        return list(connection, sql, reader).stream().findFirst();
    }

    /** Within a transaction, only {@code fetchSize} rows are in memory at a time. With 0, all are. */
    public static void forEach(Connection connection, Sql sql, int fetchSize, RowHandler handler) throws SQLException {
        forEachWhile(connection, sql, fetchSize, row -> {
            handler.accept(row);
            return true;
        });
    }

    /** The same, but fetches no more once the handler returns false. */
    public static void forEachWhile(Connection connection, Sql sql, int fetchSize, Reader<Boolean> handler)
            throws SQLException {
        Sql.Rendered rendered = sql.positional();
        try (PreparedStatement statement = connection.prepareStatement(rendered.text())) {
            JdbcValues.bind(statement, rendered);
            statement.setFetchSize(fetchSize);
            try (ResultSet rows = statement.executeQuery()) {
                boolean wanted = true;
                while (wanted && rows.next()) {
                    wanted = handler.read(rows);
                }
            }
        }
    }

    /** Returns how many rows were changed. Rows that the statement returns are ignored, and count as none. */
    public static int execute(Connection connection, Sql sql) throws SQLException {
        Sql.Rendered rendered = sql.positional();
        try (PreparedStatement statement = connection.prepareStatement(rendered.text())) {
            JdbcValues.bind(statement, rendered);
            statement.execute();
            return Math.max(0, statement.getUpdateCount());
        }
    }

    /** Sends statements that differ only in their parameters in one round trip, and returns how many rows were changed. */
    public static int executeBatch(Connection connection, List<Sql> statements) throws SQLException {
        if (statements.isEmpty()) {
            return 0;
        }
        String text = statements.get(0).positional().text();
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            for (Sql sql : statements) {
                Sql.Rendered rendered = sql.positional();
                if (!rendered.text().equals(text)) {
                    throw new IllegalArgumentException("A batch has two different statements: " + text + " and " + sql);
                }
                JdbcValues.bind(statement, rendered);
                statement.addBatch();
            }
            return Arrays.stream(statement.executeBatch()).sum();
        }
    }

    /** Whether the query gives any row. */
    public static boolean exists(Connection connection, Sql sql) throws SQLException {
        return first(connection, sql, row -> true).isPresent();
    }

    public static Instant time(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    /** The schema of TimescaleDB Community. Empty on any other edition. */
    public static Optional<String> timescale(Connection connection) throws SQLException {
        return first(connection, TIMESCALE_SCHEMA, row -> row.getString(1));
    }
}
