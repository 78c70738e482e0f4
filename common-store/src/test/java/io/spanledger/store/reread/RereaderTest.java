package io.spanledger.store.reread;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.OnEachDatabase;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each test stores telemetry, and then makes the rows look as an older dialect would have left them. */
class RereaderTest extends OnEachDatabase {
    private static final String BILL =
            "SELECT concat_ws(' ', count(*), trim_scale(sum(cost))) FROM calls WHERE :project";
    private static final String VERSIONS =
            "SELECT version FROM traces WHERE :project UNION ALL SELECT version FROM calls WHERE :project";

    @Test
    void aSpanIsBilledAsTodaysDialectsReadItAndKeepsItsContent() throws Exception {
        db.write(
                project,
                trace.chat(
                        1,
                        0,
                        1000,
                        100,
                        "gen_ai.usage.cache_read.input_tokens",
                        1000,
                        "gen_ai.input.messages",
                        TestTrace.messages("hello")));
        List<Span> sent = db.storedSpans(project, trace);
        change("UPDATE spans SET cache_read_tokens = NULL");
        db.write(project, trace.span(2, 1, "makes the trace be counted again"));
        assertThat(db.column(BILL, project)).containsExactly("1 0.0035");
        db.compress();

        assertThat(reread()).isEqualTo(1);

        assertThat(db.column(BILL, project)).containsExactly("1 0.00225");
        assertThat(db.column(
                        "SELECT concat_ws(' ', trim_scale(cost), input_start) FROM traces WHERE :project", project))
                .containsExactly("0.00225 hello");
        assertThat(db.storedSpans(project, trace)).startsWith(sent.get(0));
    }

    @Test
    void logRecordsThatWereNoCallsBecomeCallsOnce() throws Exception {
        db.write(project, TestSignals.logs(TestSignals.codexCall("s", trace.start(), 1000, 100)));
        for (String table : List.of("calls", "spans", "traces", "sessions", "reported_calls")) {
            change("DELETE FROM " + table);
        }
        change("UPDATE logs SET trace_id = NULL, session = NULL");
        db.compress();

        assertThat(reread()).isEqualTo(1);
        assertThat(reread()).isZero();

        assertThat(db.column(BILL, project)).containsExactly("1 0.0035");
        assertThat(db.column("SELECT trace_id FROM logs WHERE :project", project))
                .containsExactlyElementsOf(db.column("SELECT trace_id FROM traces WHERE :project", project));
    }

    @Test
    void whatIsRightAlreadyIsNotWrittenAgain() throws Exception {
        db.write(project, Instant.now(), trace.randomTree(new Random(1)));
        db.write(
                project,
                new TestTrace(trace.start()).gatewayCall(1, "r1", false, "ratio", 0.25, "gen_ai.usage.cost", 0.5));
        db.write(project, TestSignals.logs(TestSignals.codexCall("s", trace.start(), 7, 7)));
        List<String> before = db.column(VERSIONS, project);

        assertThat(reread()).isZero();

        assertThat(db.column(VERSIONS, project)).containsExactlyInAnyOrderElementsOf(before);
    }

    private int reread() throws SQLException {
        return new Rereader(db.dataSource()).reread(db.projectKey(project), Instant.EPOCH, Instant.now());
    }

    private void change(String statement) throws SQLException {
        db.execute(Sql.of(statement + " WHERE project = :key").with("key", db.projectKey(project)));
    }
}
