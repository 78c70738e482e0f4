package io.spanledger.store.chunk;

import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The rows of a hypertable from one time up to another, on any edition of TimescaleDB.
 *
 * @param timescale the schema of the extension
 */
public record Chunk(Sql timescale, Hypertable hypertable, Sql name, Instant from, Instant to) {
    private static final Sql EXTENSION_SCHEMA =
            Sql.of("SELECT extnamespace::regnamespace::text FROM pg_extension WHERE extname = 'timescaledb'");

    private static final Sql ENDED = Sql.of("""
        SELECT hypertable_name, format('%I.%I', chunk_schema, chunk_name) AS name, range_start, range_end
        FROM timescaledb_information.chunks
        WHERE hypertable_schema = current_schema() AND hypertable_name::text = ANY(:tables) AND range_end <= :before
        """)
            .with(
                    "tables",
                    Stream.of(Hypertable.values()).map(Hypertable::tableName).toList());

    private static final Sql DROP = Sql.of(
            "SELECT :timescale.drop_chunks(:table::regclass, older_than => :to::timestamptz, newer_than => :from::timestamptz)");

    /** The oldest first, and then in the order of {@link Hypertable}. Plain PostgreSQL has none. */
    public static List<Chunk> endedBy(Connection connection, Instant before) throws SQLException {
        List<Chunk> chunks = new ArrayList<>();
        for (Sql timescale : Jdbc.list(connection, EXTENSION_SCHEMA, row -> Sql.of(row.getString(1)))) {
            chunks.addAll(Jdbc.list(connection, ENDED.with("before", before), row -> of(timescale, row)));
        }
        chunks.sort(Comparator.comparing(Chunk::to).thenComparing(Chunk::hypertable));
        return chunks;
    }

    /** Waits for every reader and writer of the hypertable, and keeps them out until the transaction ends. */
    public void lockWithHypertable(Connection transaction) throws SQLException {
        Jdbc.execute(
                transaction,
                Sql.of("LOCK TABLE ONLY :table, :chunk")
                        .with("table", hypertable.table())
                        .with("chunk", name));
    }

    /** Call {@link #lockWithHypertable} first, or an import of old rows may be writing to it. */
    public void drop(Connection transaction) throws SQLException {
        Jdbc.execute(
                transaction,
                DROP.with("timescale", timescale)
                        .with("table", hypertable.tableName())
                        .with("from", from)
                        .with("to", to));
    }

    private static Chunk of(Sql timescale, ResultSet row) throws SQLException {
        return new Chunk(
                timescale,
                Hypertable.valueOf(row.getString("hypertable_name").toUpperCase(Locale.ROOT)),
                Sql.of(row.getString("name")),
                Jdbc.time(row, "range_start"),
                Jdbc.time(row, "range_end"));
    }
}
