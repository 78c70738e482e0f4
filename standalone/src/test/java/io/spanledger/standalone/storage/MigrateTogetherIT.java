package io.spanledger.standalone.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanledger.embedded.DataFolder;
import io.spanledger.embedded.EmbeddedPostgres;
import io.spanledger.runtime.settings.DatabaseUrl;
import io.spanledger.standalone.rig.Together;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.testing.ScratchDatabase;
import io.spanledger.store.testing.TestServers;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replicas that start together on an empty database all come up, and leave what one alone would. */
class MigrateTogetherIT {
    private static final String SCHEMA = """
            SELECT relkind::text || ' ' || relname FROM pg_class WHERE relnamespace = 'public'::regnamespace
            UNION ALL SELECT 'migration ' || version FROM flyway_schema_history
            UNION ALL SELECT 'project ' || id FROM projects
            """;

    @Test
    void onPostgres(@TempDir Path folder) throws Exception {
        try (DataFolder data = DataFolder.open(folder);
                EmbeddedPostgres server = new EmbeddedPostgres(data)) {
            assertThat(schema(server.url(), "SELECT 1", true))
                    .contains("r calls_by_day")
                    .containsExactlyInAnyOrderElementsOf(schema(server.url(), "SELECT 1", false));
        }
    }

    /** TimescaleDB's own image creates the extension beforehand. */
    @ParameterizedTest
    @ValueSource(strings = {"DROP EXTENSION IF EXISTS timescaledb", "CREATE EXTENSION IF NOT EXISTS timescaledb"})
    void onTimescale(String beforehand) throws Exception {
        assumeTrue(TestServers.configured().isPresent(), "TimescaleDB needs SPANLEDGER_TEST_DB_URL");
        String server = TestServers.configured().orElseThrow();
        assertThat(schema(server, beforehand, true))
                .contains("v calls_by_day")
                .containsExactlyInAnyOrderElementsOf(schema(server, beforehand, false));
    }

    private static List<String> schema(String server, String beforehand, boolean together) throws Exception {
        try (ScratchDatabase database = new ScratchDatabase(server)) {
            DatabaseUrl url = DatabaseUrl.parse(database.url());
            try (Connection connection = url.source().getConnection()) {
                Jdbc.execute(connection, beforehand);
            }
            if (together) {
                Together.run(() -> migrate(url));
                // As in a restart of all.
                assertThat(Together.run(() -> migrate(url))).containsOnly(0);
            } else {
                migrate(url);
            }
            try (Connection connection = url.source().getConnection()) {
                return Jdbc.query(connection, row -> row.getString(1), SCHEMA);
            }
        }
    }

    private static int migrate(DatabaseUrl url) {
        return Flyway.configure()
                .dataSource(url.jdbc(), url.user(), url.password())
                .load()
                .migrate()
                .migrationsExecuted;
    }
}
