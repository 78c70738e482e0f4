package io.spanledger.standalone.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.command.CommandException;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import javax.sql.DataSource;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/** Fills a new database from a backup, in one transaction. The next start migrates it further, if the backup is older. */
final class Restore {
    /** What a start leaves in a database that nobody has used. */
    private static final Set<String> SEEDED = Set.of(
            "projects",
            "text_index",
            "attribute_index",
            "published",
            "feed_slices",
            "audit_log",
            "sign_in_sessions",
            "retention_runs",
            "job_states",
            "dead_letter_state",
            "ingestion_counts");

    private static final int MAX_MANIFEST_BYTES = 1 << 20;

    /** The rollups are rebuilt, and the public topics, which may be new too, get every record again. */
    private static final Sql CATCH_UP = Sql.of("SELECT mark_all_stale(); UPDATE published SET position = 0");

    private final ZipInputStream zip;
    private final Manifest manifest;

    /** Reads the start of the file, so that a wrong one is refused before a database is touched. */
    Restore(InputStream in) throws IOException {
        zip = new ZipInputStream(in);
        ZipEntry first = zip.getNextEntry();
        JsonNode json = Json.parseOrMissing(
                first == null || !first.getName().equals(Manifest.ENTRY)
                        ? null
                        : new String(zip.readNBytes(MAX_MANIFEST_BYTES), UTF_8));
        if (json.path("format").asInt() > Manifest.FORMAT) {
            throw fromNewerRelease();
        }
        if (Stream.of("migrations", "tables", "sequences")
                .map(json::path)
                .anyMatch(part -> !part.isObject() || part.isEmpty())) {
            throw new ZipException("it does not start with the manifest of a backup");
        }
        manifest = Json.MAPPER.treeToValue(json, Manifest.class);
    }

    /** Returns the number of rows in each table. */
    Map<String, Long> into(DataSource database) throws IOException, SQLException {
        try (Connection connection = database.getConnection()) {
            migrate(database, connection);
            connection.setAutoCommit(false);
            Jdbc.execute(connection, Sql.of("SET LOCAL statement_timeout = 0; SET LOCAL synchronous_commit = on"));
            Manifest target = Manifest.of(connection);
            if (!target.tables().equals(manifest.tables())) {
                throw new CommandException(
                        "The tables of the backup are not those of its schema; was one added to the database by hand?");
            }
            requireUnusedAndClear(connection);
            Map<String, Long> rows = load(connection);
            for (Map.Entry<String, Long> sequence : manifest.sequences().entrySet()) {
                Jdbc.execute(
                        connection,
                        Sql.of("SELECT setval(quote_ident(:name)::regclass, :value)")
                                .with("name", sequence.getKey())
                                .with("value", sequence.getValue()));
            }
            Jdbc.execute(connection, CATCH_UP);
            for (String table : rows.keySet()) {
                Jdbc.execute(connection, onTable("ANALYZE :table", table));
            }
            connection.commit();
            return rows;
        }
    }

    private void migrate(DataSource database, Connection connection) throws IOException, SQLException {
        Migrations migrations = new Migrations();
        Map<Integer, Integer> known = migrations.known(database);
        int version = Collections.max(manifest.migrations().keySet());
        if (!known.containsKey(version)) {
            throw fromNewerRelease();
        }
        if (!known.entrySet().containsAll(manifest.migrations().entrySet())) {
            throw new CommandException("The backup was made on migrations that differ from this program's.");
        }
        if (Migrations.applied(connection).containsKey(version + 1)) {
            throw new CommandException(
                    "The database has a later schema than the backup; restore into one that Spanledger has not run on.");
        }
        migrations.runUpTo(database, version, !known.containsKey(version + 1));
    }

    private void requireUnusedAndClear(Connection connection) throws SQLException {
        for (String table : manifest.tables().keySet()) {
            Jdbc.execute(connection, onTable("LOCK TABLE :table IN EXCLUSIVE MODE", table));
            boolean used = table.equals("projects")
                    ? Jdbc.exists(connection, Sql.of("SELECT FROM projects WHERE id <> 'default' LIMIT 1"))
                    : !SEEDED.contains(table) && Jdbc.exists(connection, onTable("SELECT FROM :table LIMIT 1", table));
            if (used) {
                throw new CommandException("The database holds data already, and a restore overwrites none;"
                        + " set SPANLEDGER_DATA_DIR to a new folder, or SPANLEDGER_DB_URL to an empty database.");
            }
        }
        for (String table : manifest.tables().keySet()) {
            if (SEEDED.contains(table)) {
                Jdbc.execute(connection, onTable("DELETE FROM :table", table));
            }
        }
    }

    private Map<String, Long> load(Connection connection) throws IOException, SQLException {
        CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
        Map<String, Long> rows = new TreeMap<>();
        for (String table : manifest.tables().keySet()) {
            ZipEntry entry = zip.getNextEntry();
            if (entry == null || !entry.getName().equals(table + Manifest.TABLE_SUFFIX)) {
                throw new ZipException("the table " + table + " is missing");
            }
            if (table.equals("word_blocks")) {
                // Triggers have filled it for the rows of release 0.1.0, whose blocks the backup has already.
                Jdbc.execute(connection, onTable("DELETE FROM :table", table));
            }
            rows.put(table, copy.copyIn(manifest.copyCommand("COPY :table (:columns) FROM STDIN", table), zip));
        }
        return rows;
    }

    private static Sql onTable(String template, String table) {
        return Sql.of(template).with("table", Sql.quotedIdentifier(table));
    }

    private static CommandException fromNewerRelease() {
        return new CommandException("The backup was made by a later release of Spanledger; restore it with that one.");
    }
}
