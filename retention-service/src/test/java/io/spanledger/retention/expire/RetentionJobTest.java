package io.spanledger.retention.expire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.retention.JobTestBase;
import io.spanledger.runtime.settings.DatabaseUrl;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.ScratchDatabase;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.write.TraceEraser;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RetentionJobTest extends JobTestBase {
    private static final String BILL =
            "SELECT concat_ws(' ', call_id, trace_id, user_id, cost) FROM calls WHERE :project ORDER BY 1";
    private static final Sql RUNS = Sql.of(
            "SELECT concat_ws(' ', scheduled_for IS NOT NULL, finished_at IS NOT NULL, traces) FROM retention_runs");
    private static final Sql REQUEST = Sql.of("INSERT INTO retention_runs DEFAULT VALUES");

    private final Instant old = Instant.now().minus(Duration.ofDays(45));
    private final RetentionJob job = new RetentionJob(db.dataSource(), new Defaults(400, 7, 90, 1 << 30));

    private record Defaults(int ledgerDays, int compressAfterDays, int auditDays, long maxRewriteBytes)
            implements RetentionSettings {}

    @BeforeEach
    void forgetEarlierTests() throws Exception {
        run(job);
        db.execute(Sql.of("DELETE FROM retention_runs"));
    }

    @Test
    void aScheduledRunRemovesExpiredTracesAndIsRecorded() throws Exception {
        db.write(project, new TestTrace(old).chat(1, 0, 1, 1), new TestTrace().chat(1, 0, 1, 1));
        assertThat(job.isRequested()).isFalse();
        run(job);

        assertThat(List.of(count("traces", project), count("calls", project))).containsExactly(1L, 2L);
        assertThat(db.column(RUNS)).containsExactly("t t 1");
    }

    @Test
    void aFailingProjectLeavesTheRunOpenAndDoesNotStopTheOthers() throws Exception {
        String other = db.newProject();
        for (String each : List.of(project, other)) {
            db.write(each, new TestTrace(old).chat(1, 0, 1, 1));
        }
        refuse("traces", project);
        db.execute(REQUEST);
        assertThat(job.isRequested()).isTrue();

        assertThat(failuresOf(job)).containsExactly(entry("project key " + db.projectKey(project), REFUSED));
        assertThat(List.of(count("traces", project), count("traces", other))).containsExactly(1L, 0L);
        assertThat(db.column(RUNS)).containsExactly("f f 1");
        assertThat(job.isRequested()).isFalse();

        allow("traces");
        run(job);
        assertThat(db.column(RUNS)).containsExactly("f t 2");
    }

    @Test
    void theLastRunIsTheLatestFinishedOneOrElseTheCreationOfTheDatabase() throws Exception {
        db.execute(Sql.of("UPDATE projects SET created_at = '2020-01-01Z' WHERE id = 'default'"));
        db.execute(REQUEST);
        assertThat(job.lastRunByOwnRecords()).contains(Instant.parse("2020-01-01T00:00:00Z"));

        db.execute(Sql.of("INSERT INTO retention_runs (finished_at) VALUES ('2021-01-01Z'), ('2020-06-01Z')"));
        assertThat(job.lastRunByOwnRecords()).contains(Instant.parse("2021-01-01T00:00:00Z"));
    }

    @Test
    void anUpgradeMakesARunDueOnlyWhereThereAreTracesAndNoRun() throws Exception {
        db.write(project, new TestTrace().span(1, 0, "root"));
        Sql trace = Sql.of("INSERT INTO traces SELECT * FROM jsonb_populate_record(null::traces, :row::jsonb)")
                .with(
                        "row",
                        db.column("SELECT to_jsonb(t) FROM traces t WHERE :project", project)
                                .get(0));

        assertThat(jobsDueAfterUpgrade()).isEmpty();
        assertThat(jobsDueAfterUpgrade(trace)).containsExactly(job.definition().name());
        assertThat(jobsDueAfterUpgrade(trace, REQUEST)).isEmpty();
    }

    /** Runs the statements on the first schema, and then migrates it. */
    private static List<String> jobsDueAfterUpgrade(Sql... statements) throws SQLException {
        try (ScratchDatabase scratch = new ScratchDatabase(db.url())) {
            DataSource source = DatabaseUrl.parse(scratch.url()).source();
            Flyway.configure()
                    .dataSource(source)
                    .target("1")
                    .skipDefaultCallbacks(true)
                    .load()
                    .migrate();
            try (Connection connection = source.getConnection()) {
                for (Sql statement : statements) {
                    Jdbc.execute(connection, statement);
                }
                Flyway.configure()
                        .dataSource(source)
                        .skipDefaultCallbacks(true)
                        .load()
                        .migrate();
                return Jdbc.list(
                        connection,
                        Sql.of("SELECT name FROM job_states WHERE next_run_at < now()"),
                        row -> row.getString(1));
            }
        }
    }

    @Test
    void expiredSignInSessionsAreRemoved() throws Exception {
        db.execute(Sql.of("""
                INSERT INTO sign_in_sessions (hash, issuer, user_id, person, ip_address, expires_at)
                SELECT int4send(days), '', days::text, '{}', '', now() + days * interval '1 day' FROM unnest(ARRAY[-1, 1]) days"""));
        run(job);
        assertThat(db.column(Sql.of("SELECT user_id FROM sign_in_sessions"))).containsExactly("1");
    }

    @Test
    void theAuditLogExpiresByItsOwnSetting() throws Exception {
        db.execute(Sql.of("""
                INSERT INTO audit_log SELECT now() - days * interval '1 day', gen_random_uuid(), days::text, '{}'
                FROM unnest(ARRAY[89, 91]) days"""));
        run(job);
        assertThat(db.column(Sql.of("SELECT project_id FROM audit_log"))).containsExactly("89");
    }

    @Test
    void anExpiredTraceThatIsSentAgainInAnyPartsIsBilledOnce() throws Exception {
        TestTrace again = new TestTrace(old);
        List<Span.Builder> spans = List.of(
                again.span(
                        1,
                        0,
                        "agent",
                        "gen_ai.operation.name",
                        "invoke_agent",
                        "gen_ai.usage.input_tokens",
                        3000,
                        "gen_ai.usage.output_tokens",
                        300),
                again.chat(2, 1, 1000, 100),
                again.chat(3, 1, 2000, 200));
        db.write(project, Instant.now(), spans);
        List<String> bill = db.column(BILL, project);
        run(job);
        for (Span.Builder span : spans) {
            db.write(project, span);
            assertThat(db.column(BILL, project)).hasSize(2).isEqualTo(bill);
        }
    }

    @Test
    void theLedgerExpiresLaterAndADeletionReachesWhatIsLeftOfIt() throws Exception {
        db.write(
                project,
                new TestTrace(Instant.now().minus(Duration.ofDays(401))).chat(1, 0, 1, 1),
                new TestTrace(old).chat(1, 0, 1000, 100, "session.id", "s", "user.id", "u"));
        run(job);
        new TraceEraser(db.dataSource()).erase(project, List.of(), List.of("s"));
        assertThat(db.column(
                        "SELECT concat_ws(' ', trace_id, session_id, user_id, cost) FROM calls WHERE :project",
                        project))
                .containsExactly("0.003500000000");
        assertThat(db.column("SELECT kind FROM tombstones WHERE :project ORDER BY 1", project))
                .containsExactly("call", "trace", "trace");
    }
}
