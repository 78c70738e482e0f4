package io.spanledger.store.write;

import io.spanledger.store.feed.ChangeFeed;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * One transaction's work on one project. Everything that it writes carries at least this version. It fills
 * {@code :project} and {@code :version} in the statements that it runs.
 */
record ProjectTransaction(Connection connection, int project, String projectId, long version) {
    /**
     * The subquery hides the project from the planner. To it, a project that is newer than the statistics has one row, so any
     * index that starts with the project would seem as good as the right one, and a first import would take quadratic time.
     */
    private static final Sql OPAQUE_PROJECT = Sql.of("(SELECT :key::integer)");

    private static final Sql MARK_STALE =
            Sql.of("SELECT mark_stale(:project, ARRAY(SELECT to_timestamp(unnest(:minutes::bigint[]))))");
    private static final Sql NEXT_REVISION = Sql.of("UPDATE projects SET revision = revision + 1 WHERE key = :project");

    /** A result may have very many rows. */
    private static final int FETCH_SIZE = 4096;

    static ProjectTransaction begin(Connection connection, int project, String projectId) throws SQLException {
        return new ProjectTransaction(connection, project, projectId, ChangeFeed.begin(connection));
    }

    void forEach(Sql query, Jdbc.RowHandler handler) throws SQLException {
        Jdbc.forEach(connection, fill(query), FETCH_SIZE, handler);
    }

    <T> List<T> list(Sql query, Jdbc.Reader<T> reader) throws SQLException {
        List<T> values = new ArrayList<>();
        forEach(query, row -> values.add(reader.read(row)));
        return values;
    }

    boolean exists(Sql query) throws SQLException {
        return Jdbc.exists(connection, fill(query));
    }

    /** The first column of a query. */
    Set<UUID> ids(Sql query) throws SQLException {
        return new HashSet<>(list(query, row -> row.getObject(1, UUID.class)));
    }

    /** Returns how many rows were changed. */
    int execute(Sql statement) throws SQLException {
        return Jdbc.execute(connection, fill(statement));
    }

    void executeBatch(Stream<Sql> statements) throws SQLException {
        Jdbc.executeBatch(connection, statements.map(this::fill).toList());
    }

    /** Notes that the ledger has changed at these times. */
    void markStale(Collection<Instant> times) throws SQLException {
        if (!times.isEmpty()) {
            List<Long> minutes = times.stream()
                    .map(time -> time.truncatedTo(ChronoUnit.MINUTES).getEpochSecond())
                    .distinct()
                    .toList();
            execute(MARK_STALE.with("minutes", minutes));
        }
    }

    /** No response that was cached before is given after this. It locks the project's row, so it comes last. */
    void invalidateCaches() throws SQLException {
        execute(NEXT_REVISION);
    }

    private Sql fill(Sql sql) {
        Sql filled = sql.uses("project") ? sql.with("project", OPAQUE_PROJECT.with("key", project)) : sql;
        return filled.uses("version") ? filled.with("version", version) : filled;
    }
}
