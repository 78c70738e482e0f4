package io.spanledger.store.write;

import io.spanledger.store.copy.Columns;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** One transaction's work on one project. Everything that it writes carries at least this version. */
record ProjectTransaction(Connection connection, int project, String projectId, long version) {

    /** Reads one row of a result. */
    interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    /** Runs a statement whose first parameter is the project. */
    void query(String sql, List<?> parameters, RowReader reader) throws SQLException {
        try (PreparedStatement statement = prepare(sql)) {
            // Rows are fetched in portions, since there may be very many.
            statement.setFetchSize(4096);
            bind(statement, parameters);
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    reader.read(rows);
                }
            }
        }
    }

    /** The first column of such a statement. */
    Set<UUID> ids(String sql, List<?> parameters) throws SQLException {
        Set<UUID> ids = new HashSet<>();
        query(sql, parameters, row -> ids.add(row.getObject(1, UUID.class)));
        return ids;
    }

    /** Runs such a statement once for each list of further parameters, and counts the rows that changed. */
    int update(String sql, List<? extends List<?>> batch) throws SQLException {
        if (batch.isEmpty()) {
            return 0;
        }
        try (PreparedStatement statement = prepare(sql)) {
            for (List<?> parameters : batch) {
                bind(statement, parameters);
                statement.addBatch();
            }
            return Arrays.stream(statement.executeBatch()).sum();
        }
    }

    /**
     * Copies rows to the temporary twin of a table, since {@code COPY} itself cannot deal with conflicts, and returns
     * the start of the statement that inserts them from there.
     */
    <R> String stage(String table, Columns<R> columns, Collection<R> rows) throws SQLException {
        String twin = "staged_" + table;
        execute("CREATE TEMPORARY TABLE IF NOT EXISTS " + twin + " (LIKE " + table
                + " INCLUDING STORAGE) ON COMMIT DELETE ROWS; DELETE FROM " + twin);
        columns.copy(connection, twin, rows);
        return "INSERT INTO " + table + " SELECT * FROM " + twin + " ";
    }

    void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /**
     * Hides the project from the planner. To it, a project that is newer than the statistics has one row, so any index that
     * starts with the project would seem as good as the right one, and a first import would take quadratic time.
     */
    private PreparedStatement prepare(String sql) throws SQLException {
        return connection.prepareStatement(sql.replace("project = ?", "project = (SELECT ?::integer)"));
    }

    private void bind(PreparedStatement statement, List<?> parameters) throws SQLException {
        statement.setInt(1, project);
        int index = 2;
        for (Object value : parameters) {
            if (value instanceof Instant time) {
                statement.setObject(index++, time.atOffset(ZoneOffset.UTC));
            } else if (value instanceof Collection<?> ids) {
                statement.setArray(index++, connection.createArrayOf("uuid", ids.toArray()));
            } else {
                statement.setObject(index++, value);
            }
        }
    }

    /** Notes that the ledger has changed at these times. */
    void markStale(Collection<Instant> times) throws SQLException {
        if (!times.isEmpty()) {
            long[] minutes = times.stream()
                    .mapToLong(time -> time.truncatedTo(ChronoUnit.MINUTES).getEpochSecond())
                    .distinct()
                    .toArray();
            query("SELECT mark_stale(?, ARRAY(SELECT to_timestamp(unnest(?::bigint[]))))", List.of(minutes), row -> {});
        }
    }

    /** No answer that was cached before is given after this. It locks the project's row, so it comes last. */
    void outdateCaches() throws SQLException {
        update("UPDATE projects SET revision = revision + 1 WHERE key = ?", List.of(List.of()));
    }
}
