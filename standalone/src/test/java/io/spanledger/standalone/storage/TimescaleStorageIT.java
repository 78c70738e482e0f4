package io.spanledger.standalone.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.testing.TestServers;
import io.spanledger.store.testing.TestTrace;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** The contract on TimescaleDB: at {@code SPANLEDGER_TEST_DB_URL}, or else in a container. */
@EnabledIf(value = TestServers.HAS_TIMESCALE, disabledReason = "TimescaleDB needs SPANLEDGER_TEST_DB_URL or Docker")
class TimescaleStorageIT extends StorageContract {
    @BeforeAll
    void start() throws SQLException {
        store = new Store(TestServers.timescale());
    }

    @AfterAll
    void stop() throws SQLException {
        store.close();
    }

    @Test
    void makesHypertablesOfTheTimeTables() throws SQLException {
        assertThat(store.column("SELECT hypertable_name FROM timescaledb_information.hypertables", ""))
                .containsExactlyInAnyOrder("spans", "calls", "logs", "metric_points");
    }

    @Test
    void theRollupsAreContinuousAggregatesOneUponAnother() throws SQLException {
        assertThat(store.column(
                        "SELECT view_name || ' of ' || substring(view_definition FROM 'FROM (calls\\w*)') FROM timescaledb_information.continuous_aggregates",
                        ""))
                .containsExactlyInAnyOrder(
                        "calls_by_minute of calls",
                        "calls_by_hour of calls_by_minute",
                        "calls_by_day of calls_by_hour",
                        "calls_by_user of calls",
                        "calls_by_tag of calls");
    }

    @Test
    void retentionCompressesOldChunksAndDropsEmptyOnes() throws Exception {
        TestTrace kept = new TestTrace(Instant.now().minus(Duration.ofDays(16)));
        store.write(
                project,
                kept.chat(1, 0, 1000, 100),
                new TestTrace(Instant.now().minus(Duration.ofDays(100))).chat(1, 0, 1, 1));
        store.retain();
        String chunks =
                "SELECT hypertable_name || ' ' || is_compressed FROM timescaledb_information.chunks WHERE hypertable_name IN ('spans', 'calls') AND now() - interval '%d days' BETWEEN range_start AND range_end";
        assertThat(store.column(chunks.formatted(16), "")).containsExactlyInAnyOrder("spans true", "calls true");
        assertThat(store.column(chunks.formatted(100), "")).containsExactly("calls true");
        assertThat(store.spans(project, kept)).hasSize(1);
    }
}
