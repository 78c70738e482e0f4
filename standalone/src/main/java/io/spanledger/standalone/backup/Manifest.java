package io.spanledger.standalone.backup;

import static java.util.Objects.requireNonNull;

import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The first entry of a backup, which is a zip file. One entry follows for each table, in the text form of {@code COPY}.
 *
 * @param migrations Flyway's checksum of each migration that made the schema, by version
 * @param tables the columns of each
 * @param sequences the last value of each
 */
record Manifest(
        int format, Map<Integer, Integer> migrations, Map<String, List<String>> tables, Map<String, Long> sequences) {
    static final int FORMAT = 1;
    static final String ENTRY = "manifest.json";
    static final String TABLE_SUFFIX = ".tsv";

    /** Tables that are rebuilt from the others, in whichever form the database that takes the backup needs. */
    private static final String DERIVED = "^(flyway_schema_history|tallies|stale_totals|calls_by_.*)$";

    private static final Sql COLUMNS = Sql.of("""
        SELECT relname, array_agg(attname::text ORDER BY attnum) FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
        WHERE relnamespace = quote_ident(current_schema())::regnamespace AND relkind = 'r' AND relname !~ :derived
          AND attnum > 0 AND NOT attisdropped AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')
        GROUP BY relname
        """).with("derived", DERIVED);

    private static final Sql SEQUENCES = Sql.of(
            "SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = current_schema() AND last_value IS NOT NULL");

    /** Of a database as it is now. */
    static Manifest of(Connection database) throws SQLException {
        return new Manifest(
                FORMAT,
                Migrations.applied(database),
                sorted(Jdbc.list(
                        database,
                        COLUMNS,
                        row -> Map.entry(row.getString(1), List.of((String[])
                                row.getArray(2).getArray())))),
                sorted(Jdbc.list(database, SEQUENCES, row -> Map.entry(row.getString(1), row.getLong(2)))));
    }

    /** Fills {@code :table} and {@code :columns} in a {@code COPY} command. */
    String copyCommand(String template, String table) {
        List<Sql> columns = requireNonNull(tables.get(table)).stream()
                .map(Sql::quotedIdentifier)
                .toList();
        return Sql.of(template)
                .with("table", Sql.quotedIdentifier(table))
                .with("columns", Sql.join(", ", columns))
                .withoutParameters();
    }

    static <K extends Comparable<K>, V> Map<K, V> sorted(List<Map.Entry<K, V>> entries) {
        Map<K, V> map = new TreeMap<>();
        entries.forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return map;
    }
}
