package io.spanledger.store.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs {@link Sql} on a JDBC connection, for work that needs {@code COPY}, a lock or a long transaction. */
public final class Jdbc {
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
        try (PreparedStatement statement = prepare(connection, sql.positional())) {
            statement.setFetchSize(fetchSize);
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    handler.accept(rows);
                }
            }
        }
    }

    /** Returns how many rows were changed. Rows that the statement returns are ignored, and count as none. */
    public static int execute(Connection connection, Sql sql) throws SQLException {
        try (PreparedStatement statement = prepare(connection, sql.positional())) {
            statement.execute();
            return Math.max(0, statement.getUpdateCount());
        }
    }

    private static PreparedStatement prepare(Connection connection, Sql.Rendered sql) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql.text());
        for (int i = 0; i < sql.parameters().size(); i++) {
            JdbcValues.bind(statement, i + 1, sql.parameters().get(i));
        }
        return statement;
    }

    public static <T> List<T> query(Connection connection, Reader<T> reader, String sql, Object... parameters)
            throws SQLException {
        List<T> values = new ArrayList<>();
        try (PreparedStatement statement = prepare(connection, sql, parameters);
                ResultSet rows = statement.executeQuery()) {
            while (rows.next()) {
                values.add(reader.read(rows));
            }
        }
        return values;
    }

    public static void execute(Connection connection, String sql, Object... parameters) throws SQLException {
        try (PreparedStatement statement = prepare(connection, sql, parameters)) {
            statement.execute();
        }
    }

    public static Instant time(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    /** The schema of TimescaleDB Community. Empty on any other edition. */
    public static Optional<String> timescale(Connection connection) throws SQLException {
        return query(
                        connection,
                        row -> row.getString(1),
                        "SELECT extnamespace::regnamespace::text FROM pg_extension"
                                + " WHERE extname = 'timescaledb' AND current_setting('timescaledb.license', true) = 'timescale'")
                .stream()
                .findFirst();
    }

    private static PreparedStatement prepare(Connection connection, String sql, Object... parameters)
            throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(
                    i + 1, parameters[i] instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : parameters[i]);
        }
        return statement;
    }
}
