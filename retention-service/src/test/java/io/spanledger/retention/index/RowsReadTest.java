package io.spanledger.retention.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.agroal.api.AgroalDataSource;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestDatabase;
import io.spanledger.store.testing.TestServers;
import io.spanledger.store.testing.TestTrace;
import java.sql.Connection;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowsReadTest {
    /** Or a load would take quadratic time. Rows are counted, so no clock is involved. */
    @Test
    void writingAndIndexingABatchReadsNoneOfTheRestOfItsProject() throws Exception {
        int stored = 3_000;
        try (TestDatabase own = new TestDatabase(TestServers.postgres())) {
            // The statistics know of a small project alone, as they do during a first import.
            own.write(own.newProject(), Instant.now(), sessions(0, 500));
            index(own);
            try (Connection connection = own.dataSource().getConnection()) {
                Jdbc.execute(connection, Sql.of("ANALYZE"));
            }
            String filled = own.newProject();
            own.write(filled, Instant.now(), sessions(0, stored));
            index(own);
            Map<String, Long> before = rowsRead(own);

            own.write(filled, Instant.now(), sessions(stored - 80, stored + 80));
            index(own);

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
    private static Map<String, Long> rowsRead(TestDatabase of) throws Exception {
        List<String> open = of.column(
                "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND application_name LIKE '%JDBC%'",
                "");
        of.dataSource().flush(AgroalDataSource.FlushMode.ALL);
        await().until(() ->
                of.column("SELECT pid FROM pg_stat_activity", "").stream().noneMatch(open::contains));
        return of.column("""
                SELECT relname || ' ' || seq_tup_read + (SELECT coalesce(sum(idx_tup_read), 0) FROM pg_stat_user_indexes WHERE relid = t.relid)
                FROM pg_stat_user_tables t WHERE schemaname = 'public'
                """, "").stream()
                .map(row -> row.split(" "))
                .collect(Collectors.toMap(row -> row[0], row -> Long.valueOf(row[1])));
    }

    private static void index(TestDatabase db) throws Exception {
        while (db.number("SELECT count(*) FROM trace_contents, text_index WHERE version >= position", "") > 0) {
            assertThat(JobRun.once(new TextIndexer(db.dataSource(), new IngestLagThrottle(() -> 0)), Clock.systemUTC()))
                    .isEmpty();
        }
    }
}
