package io.spanledger.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.Concurrently;
import io.spanledger.store.testing.ScratchDatabase;
import io.spanledger.store.testing.TestDatabase;
import io.spanledger.store.testing.TestServers;
import io.spanledger.store.testing.TestTrace;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replicas that start together on an empty database all come up, and leave what one alone would. */
class MigrationTest {
    private static final Sql SCHEMA = Sql.of("""
            SELECT relkind::text || ' ' || relname FROM pg_class WHERE relnamespace = 'public'::regnamespace
            UNION ALL SELECT 'migration ' || version FROM flyway_schema_history
            UNION ALL SELECT 'project ' || id FROM projects
            """);

    @Test
    void onPostgres() throws Exception {
        assertThat(schema(TestServers.postgres(), "SELECT 1", true))
                .contains("r calls_by_day")
                .containsExactlyInAnyOrderElementsOf(schema(TestServers.postgres(), "SELECT 1", false));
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

    @Test
    @EnabledIf(value = TestServers.HAS_TIMESCALE, disabledReason = "TimescaleDB needs SPANLEDGER_TEST_DB_URL or Docker")
    void makesHypertablesOfTheTimeTables() throws SQLException {
        assertThat(TestDatabase.shared(TestDatabase.Edition.TIMESCALE)
                        .column("SELECT hypertable_name FROM timescaledb_information.hypertables", ""))
                .containsExactlyInAnyOrder("spans", "calls", "logs", "metric_points");
    }

    @Test
    @EnabledIf(value = TestServers.HAS_TIMESCALE, disabledReason = "TimescaleDB needs SPANLEDGER_TEST_DB_URL or Docker")
    void theRollupsAreContinuousAggregatesOneUponAnother() throws SQLException {
        assertThat(TestDatabase.shared(TestDatabase.Edition.TIMESCALE)
                        .column(
                                "SELECT view_name || ' of ' || substring(view_definition FROM 'FROM (calls\\w*)') FROM timescaledb_information.continuous_aggregates",
                                ""))
                .containsExactlyInAnyOrder(
                        "calls_by_minute of calls",
                        "calls_by_hour of calls_by_minute",
                        "calls_by_day of calls_by_hour",
                        "calls_by_user of calls",
                        "calls_by_tag of calls",
                        "calls_by_origin of calls",
                        "calls_by_dimension of calls");
    }

    /** The rollups of release 0.1.0 had no comment, and fewer columns. */
    @ParameterizedTest
    @EnumSource(TestDatabase.Edition.class)
    void olderRollupsAreReplacedAndEveryDayIsTakenFromTheLedgerMeanwhile(TestDatabase.Edition edition)
            throws Exception {
        assumeTrue(
                edition == TestDatabase.Edition.POSTGRES || TestServers.hasTimescale(),
                "TimescaleDB needs SPANLEDGER_TEST_DB_URL or Docker");
        try (TestDatabase db = new TestDatabase(
                edition == TestDatabase.Edition.POSTGRES ? TestServers.postgres() : TestServers.timescale())) {
            String identity = "SELECT 'calls_by_day'::regclass::oid";
            db.write(db.newProject(), new TestTrace().chat(1, 0, 1000, 100));
            db.execute(Sql.of("DELETE FROM stale_totals"));
            long current = db.number(identity, "");
            db.migrate();
            assertThat(db.number(identity, "")).isEqualTo(current);

            db.execute(Sql.of("COMMENT ON FUNCTION calls_by_minute_anew IS NULL"));
            db.migrate();

            assertThat(db.number(identity, "")).isNotEqualTo(current);
            assertThat(db.number(
                            "SELECT count(*) FROM calls, stale_totals WHERE start_time >= from_time AND start_time < to_time",
                            ""))
                    .isEqualTo(1);
        }
    }

    private static List<String> schema(String server, String beforehand, boolean together) throws Exception {
        try (ScratchDatabase database = new ScratchDatabase(server)) {
            try (Connection connection = database.dataSource().getConnection()) {
                Jdbc.execute(connection, Sql.of(beforehand));
            }
            if (together) {
                Concurrently.run(() -> migrate(database));
                // As in a restart of all.
                assertThat(Concurrently.run(() -> migrate(database))).containsOnly(0);
            } else {
                migrate(database);
            }
            try (Connection connection = database.dataSource().getConnection()) {
                return Jdbc.list(connection, SCHEMA, row -> row.getString(1));
            }
        }
    }

    private static int migrate(ScratchDatabase database) {
        return Flyway.configure().dataSource(database.dataSource()).load().migrate().migrationsExecuted;
    }
}
