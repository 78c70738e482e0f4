package io.spanledger.retention.expire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.retention.JobTestBase;
import io.spanledger.retention.rollup.RollupRefresher;
import io.spanledger.store.chunk.Chunk;
import io.spanledger.store.chunk.Hypertable;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.write.ChunkDrop;
import io.spanledger.store.write.ProjectCutoff;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Retention has the same outcome on both databases, but on TimescaleDB it drops chunks. */
class ChunkExpiryTest extends JobTestBase {
    private static final String BILL = "SELECT trim_scale(sum(cost)) FROM calls WHERE :project";
    private static final String TEXTS = "SELECT body FROM contents WHERE :project AND body LIKE 'text of%'";

    private final Instant old =
            Instant.now().truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(40).minusHours(12));
    private final RetentionJob job = new RetentionJob(db.dataSource(), new Defaults(400, 7, 90, 1 << 30));

    private record Defaults(int ledgerDays, int compressAfterDays, int auditDays, long maxRewriteBytes)
            implements RetentionSettings {}

    @AfterEach
    void emptyTheChunks() throws SQLException {
        for (Hypertable table : Hypertable.values()) {
            db.execute(Sql.of("DROP TRIGGER IF EXISTS refuse ON :table").with("table", table.table()));
        }
        db.execute(Sql.of("""
                TRUNCATE spans; TRUNCATE logs; TRUNCATE metric_points; TRUNCATE calls;
                TRUNCATE traces, retention_runs, expiry_queue; UPDATE projects SET retention_days = 30"""));
    }

    @Test
    void compressedChunksGoWithAllThatBelongsToTheirRows() throws Exception {
        TestTrace expired = new TestTrace(old);
        TestTrace onlyLogs = new TestTrace(old);
        db.write(project, says(expired, "text of expired"), says(new TestTrace(), "text of new"));
        db.write(
                project,
                TestSignals.logs(
                        log(expired, "text of its log"),
                        log(onlyLogs, "text of a trace without spans"),
                        log(onlyLogs, "text of no trace").clearTraceId().clearSpanId()));
        db.write(project, TestSignals.gauge("queue", old, 1, List.of(List.of())));
        assertThat(db.column(TEXTS, project)).hasSize(5);
        refuseRowDeletes("spans", "logs", "metric_points");
        compressIfPossible();

        run(job);

        assertThat(List.of("traces", "spans", "trace_contents", "logs", "metric_points", "calls", "expiry_queue"))
                .extracting(table -> count(table, project))
                .containsExactly(1L, 1L, 1L, 0L, 0L, 2L, 0L);
        assertThat(db.column(TEXTS, project)).containsExactly("text of new");
        assertThat(db.column("SELECT id FROM tombstones WHERE :project", project))
                .containsExactly(expired.uuid().toString());
        assertThat(db.column("SELECT traces FROM retention_runs", "")).containsExactly("1");
    }

    @Test
    void aTraceThatReachesIntoANewerChunkKeepsItsSpansAndLogs() throws Exception {
        TestTrace lasting = new TestTrace(old);
        TestTrace expired = new TestTrace(old);
        db.write(project, says(lasting, "text of lasting"), recentSpan(lasting), says(expired, "text of expired"));
        db.write(project, TestSignals.logs(log(lasting, "text of its log"), log(expired, "text of another")));
        List<Span> spans = db.storedSpans(project, lasting);
        refuseRowDeletes("spans", "logs");
        compressIfPossible();

        run(job);

        assertThat(db.storedSpans(project, lasting)).hasSize(2).isEqualTo(spans);
        assertThat(List.of(count("traces", project), count("spans", project), count("logs", project)))
                .containsExactly(1L, 2L, 1L);
        assertThat(db.column(TEXTS, project)).containsExactlyInAnyOrder("text of lasting", "text of its log");
    }

    @Test
    void aProjectWithALongerRetentionKeepsItsRowsInASharedChunk() throws Exception {
        String longer = db.newProject();
        setRetention(longer, 45);
        db.write(project, says(new TestTrace(old), "text of short"));
        db.write(longer, says(new TestTrace(old), "text of long"));

        run(job);

        assertThat(List.of(count("spans", project), count("spans", longer))).containsExactly(0L, 1L);
    }

    @Test
    void aSpanThatOnlyRestatedUsageIsNotBilledWhenItIsSentAgain() throws Exception {
        TestTrace trace = new TestTrace(old);
        db.write(project, trace.chat(1, 0, 1000, 100), trace.chat(2, 1, 1000, 100));
        refuseRowDeletes("spans");
        run(job);

        db.write(project, trace.chat(1, 0, 1000, 100));
        db.write(project, trace.chat(2, 1, 1000, 100));

        assertThat(db.column(BILL, project)).containsExactly("0.0035");
    }

    @Test
    void expiredCallsLeaveTombstonesAndLeaveTheRollups() throws Exception {
        Instant longAgo = old.minus(Duration.ofDays(400));
        db.write(project, new TestTrace(longAgo).chat(1, 0, 1, 1), new TestTrace(old).chat(1, 0, 1000, 100));
        RollupRefresher rollups = new RollupRefresher(db.dataSource(), unthrottled());
        run(rollups);
        List<String> oldest =
                db.column("SELECT call_id FROM calls WHERE :project ORDER BY start_time LIMIT 1", project);
        assertThat(count("calls_by_day", project)).isEqualTo(2);
        refuseRowDeletes("calls");

        run(job);
        run(rollups);

        assertThat(db.column("SELECT id FROM tombstones WHERE :project AND kind = 'call'", project))
                .isEqualTo(oldest);
        assertThat(db.column("SELECT trim_scale(cost) FROM calls_by_day WHERE :project", project))
                .containsExactly("0.0035");
        assertThat(db.column("SELECT calls FROM retention_runs", "")).containsExactly("1");
        assertThat(db.column(Sql.of("SELECT expired_calls @> :time::timestamptz FROM projects WHERE id = :id")
                        .with("time", longAgo.plusMillis(1))
                        .with("id", project)))
                .containsExactly("t");
    }

    @Test
    void theNextRunCompletesADropThatACrashCutShortEvenIfTheRetentionHasGrown() throws Exception {
        assumeChunks();
        TestTrace continued = new TestTrace(old);
        TestTrace behindGateway = new TestTrace(old);
        db.write(
                project,
                says(continued, "text of continued"),
                behindGateway.chat(1, 0, 1000, 100, "gen_ai.response.id", "r1"),
                new TestTrace(old).gatewayCall(1, "r1", false));
        List<String> bill = db.column(BILL, project);
        assertThat(dropSpans()).hasValue(3);

        db.write(project, recentSpan(continued), new TestTrace(old).gatewayCall(1, "r1", true));
        setRetention(project, 45);
        run(job);

        assertThat(db.column("SELECT span_count FROM traces WHERE :project", project))
                .containsExactly("1", "1");
        assertThat(count("spans", project)).isEqualTo(2);
        assertThat(db.column(BILL, project)).isEqualTo(bill);
    }

    @Test
    void aTraceThatGetsASpanWhileItsChunkIsReadKeepsAllItsSpans() throws Exception {
        assumeChunks();
        TestTrace continued = new TestTrace(old);
        db.write(project, says(continued, "text of continued"), says(new TestTrace(old), "text of expired"));
        db.write(project, new TestTrace().span(1, 0, "today's chunk exists"));

        FutureTask<OptionalLong> drop = dropAfter(() -> db.write(project, recentSpan(continued)));

        assertThat(drop.get()).hasValue(1);
        run(job);
        assertThat(db.storedSpans(project, continued)).hasSize(2);
        assertThat(db.column(TEXTS, project)).containsExactly("text of continued");
    }

    @Test
    void aChunkStaysIfTheRetentionGrowsWhileItIsRead() throws Exception {
        assumeChunks();
        db.write(project, says(new TestTrace(old), "text of old"));

        assertThat(dropAfter(() -> setRetention(project, 45)).get()).isEmpty();
        assertThat(List.of(count("spans", project), count("expiry_queue", project), count("deletions", project)))
                .containsExactly(1L, 0L, 0L);
    }

    @Test
    void aWriterOfOldSpansMakesTheDropGiveWay() throws Exception {
        assumeChunks();
        db.write(project, says(new TestTrace(old), "text of old"));
        FutureTask<?> writer = new FutureTask<>(() -> db.write(project, says(new TestTrace(old), "text of late")));

        FutureTask<OptionalLong> drop = dropAfter(() -> {
            new Thread(writer).start();
            awaitLockRequest("RowExclusiveLock");
        });

        assertThat(drop.get()).isEmpty();
        writer.get();
        assertThat(count("spans", project)).isEqualTo(2);
    }

    @Test
    void newChunksHaveADayUnlessAProjectKeepsItsTracesForMonths() throws Exception {
        assumeChunks();
        String intervals = """
                SELECT time_interval FROM timescaledb_information.dimensions
                WHERE hypertable_name IN ('calls', 'spans') ORDER BY hypertable_name""";
        assertThat(db.column(intervals, "")).containsExactly("7 days", "1 day");

        setRetention(project, 90);

        assertThat(db.column(intervals, "")).containsExactly("7 days", "7 days");
    }

    private interface Step {
        void run() throws Exception;
    }

    /** Holds a drop up once it has queued its traces. */
    private FutureTask<OptionalLong> dropAfter(Step meanwhile) throws Exception {
        FutureTask<OptionalLong> drop = new FutureTask<>(this::dropSpans);
        try (Connection holder = db.dataSource().getConnection()) {
            db.execute(Sql.of("""
                    CREATE OR REPLACE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql SET lock_timeout = 0
                        AS 'BEGIN PERFORM pg_advisory_xact_lock(1, 1); RETURN NULL; END';
                    CREATE OR REPLACE TRIGGER hold AFTER INSERT ON expiry_queue EXECUTE FUNCTION hold()"""));
            holder.setAutoCommit(false);
            Jdbc.execute(holder, Sql.of("SELECT pg_advisory_xact_lock(1, 1)"));
            new Thread(drop).start();
            awaitLockRequest("ExclusiveLock");
            meanwhile.run();
            holder.rollback();
        }
        return drop;
    }

    private static void awaitLockRequest(String mode) {
        Sql waiting = Sql.of("""
                SELECT pid FROM pg_locks WHERE NOT granted AND mode = :mode
                    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())""");
        await().until(() -> !db.column(waiting.with("mode", mode)).isEmpty());
    }

    private OptionalLong dropSpans() throws SQLException {
        Instant before = Instant.now().minus(Duration.ofDays(30));
        Chunk chunk;
        try (Connection connection = db.dataSource().getConnection()) {
            chunk = Chunk.endedBy(connection, before).stream()
                    .filter(found -> found.hypertable() == Hypertable.SPANS)
                    .findFirst()
                    .orElseThrow();
        }
        return ChunkDrop.attempt(
                db.dataSource(), chunk, List.of(new ProjectCutoff(db.projectKey(project), project, 30, before)));
    }

    private void assumeChunks() {
        assumeTrue(edition == Edition.TIMESCALEDB, "Only TimescaleDB has chunks");
    }

    /** The Apache edition cannot. */
    private static void compressIfPossible() throws SQLException {
        try (Connection connection = db.dataSource().getConnection()) {
            if (Jdbc.timescale(connection).isPresent()) {
                db.compress();
            }
        }
    }

    private void refuseRowDeletes(String... tables) throws SQLException {
        for (String table : edition == Edition.TIMESCALEDB ? tables : new String[0]) {
            refuse(table, project);
        }
    }

    private static void setRetention(String project, int days) throws SQLException {
        db.execute(Sql.of("UPDATE projects SET retention_days = :days WHERE id = :id")
                .with("days", days)
                .with("id", project));
    }

    private static Span.Builder says(TestTrace trace, String text) {
        return trace.chat(1, 0, 1000, 100, "gen_ai.input.messages", TestTrace.messages(text));
    }

    private static Span.Builder recentSpan(TestTrace of) {
        return new TestTrace().span(9, 0, "recent").setTraceId(of.span(1, 0, "").getTraceId());
    }

    private LogRecord.Builder log(TestTrace trace, String text) {
        return TestSignals.message(trace, "gen_ai.choice", text).setTimeUnixNano(old.toEpochMilli() * 1_000_000);
    }
}
