package io.spanledger.standalone.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.agroal.api.AgroalDataSource;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.runtime.settings.DatabaseUrl;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestServers;
import io.spanledger.store.testing.TestTrace;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The contract on the embedded PostgreSQL. */
class PostgresStorageIT extends StorageContract {
    @BeforeAll
    void start() throws Exception {
        store = new Store(TestServers.postgres());
    }

    @AfterAll
    void stop() throws Exception {
        store.close();
    }

    /** Or a load would take quadratic time. Rows are counted, so no clock is involved. */
    @Test
    void writingAndIndexingABatchReadsNoneOfTheRestOfItsProject() throws Exception {
        int stored = 3_000;
        try (Store own = new Store(TestServers.postgres())) {
            // The statistics know of a small project alone, as they do during a first import.
            own.write(own.newProject(), Instant.now(), sessions(0, 500));
            own.index();
            try (Connection connection = own.jdbc.getConnection()) {
                Jdbc.execute(connection, Sql.of("ANALYZE"));
            }
            String filled = own.newProject();
            own.write(filled, Instant.now(), sessions(0, stored));
            own.index();
            Map<String, Long> before = rowsRead(own);

            own.write(filled, Instant.now(), sessions(stored - 80, stored + 80));
            own.index();

            Map<String, Long> read = rowsRead(own);
            read.replaceAll((table, rows) -> rows - before.get(table));
            assertThat(read.get("sessions")).isPositive();
            assertThat(read)
                    .allSatisfy((table, rows) -> assertThat(rows).as(table).isLessThan(stored));
        }
    }

    private static List<Span.Builder> sessions(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> new TestTrace()
                        .chat(1, 0, 10, 1, "session.id", "s" + i, "gen_ai.input.messages", "Question " + i))
                .toList();
    }

    /** By table. A connection has reported all that it read only once it has ended. */
    private static Map<String, Long> rowsRead(Store of) throws Exception {
        List<String> open = of.column(
                "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND application_name LIKE '%JDBC%'",
                "");
        of.jdbc.flush(AgroalDataSource.FlushMode.ALL);
        await().until(() ->
                of.column("SELECT pid FROM pg_stat_activity", "").stream().noneMatch(open::contains));
        return of.column("""
                SELECT relname || ' ' || seq_tup_read + (SELECT coalesce(sum(idx_tup_read), 0) FROM pg_stat_user_indexes WHERE relid = t.relid)
                FROM pg_stat_user_tables t WHERE schemaname = 'public'
                """, "").stream()
                .map(row -> row.split(" "))
                .collect(Collectors.toMap(row -> row[0], row -> Long.valueOf(row[1])));
    }

    @Test
    void isDurableAndClosedToStrangers() throws Exception {
        assertThat(store.column(
                        "SELECT setting FROM pg_settings WHERE name IN ('fsync', 'synchronous_commit', 'full_page_writes')",
                        ""))
                .containsExactly("on", "on", "on");
        assertThat(store.column("SHOW listen_addresses", "")).containsExactly("127.0.0.1");
        DatabaseUrl url = DatabaseUrl.parse(TestServers.postgres());
        assertThatThrownBy(() -> DriverManager.getConnection(url.jdbc(), url.user(), "wrong"))
                .hasMessageContaining("password authentication failed");
    }
}
