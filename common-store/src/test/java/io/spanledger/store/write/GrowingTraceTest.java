package io.spanledger.store.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.text.Json;
import io.spanledger.store.price.PriceStore;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.OnEachDatabase;
import io.spanledger.store.testing.TestTrace;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A large trace that gets a few spans at a time must end up as one that came in a single batch. */
class GrowingTraceTest extends OnEachDatabase {
    private static final int FIRST_SPANS = 300;

    private static final String TRACE = """
        SELECT to_jsonb(t) - '{project,version,diagnosed_version,created_at,input_start,output_start}'::text[] :without
        FROM traces t WHERE :project""";
    private static final String WITHOUT_DIAGNOSTICS = """
        - '{signals,tool_names,tool_starts,tool_durations_us,tool_failures,error_groups,error_types,error_span_ids,error_starts}'::text[]""";
    private static final String CALLS =
            "SELECT to_jsonb(c) - '{project,version,call_id}'::text[] FROM calls c WHERE :project ORDER BY span_id";
    private static final String USES = "SELECT unnest(inputs) FROM trace_contents WHERE :project ORDER BY 1";

    @Test
    void hasTheTotalsOfTheWholeCountAfterEachBatchInAnyOrder() throws Exception {
        Random random = new Random(1);
        List<Span.Builder> spans = steps(1, 220);
        Collections.shuffle(spans, random);
        db.write(project, Instant.now(), spans.subList(0, FIRST_SPANS));

        int partial = 0;
        for (int from = FIRST_SPANS, to; from < spans.size(); from = to) {
            to = Math.min(spans.size(), from + 1 + random.nextInt(14));
            db.write(project, Instant.now(), spans.subList(from, to));
            partial += awaitsDiagnostics() ? 1 : 0;
            if (random.nextInt(4) == 0 || to == spans.size()) {
                assertSameAsOneBatch(spans.subList(0, to), WITHOUT_DIAGNOSTICS);
            }
        }
        assertThat(partial).isGreaterThan(10);

        catchUp(Instant.now().plusSeconds(60));

        assertThat(awaitsDiagnostics()).isFalse();
        String whole = assertSameAsOneBatch(spans, "");
        assertThat(db.column(USES, project)).isEqualTo(db.column(USES, whole));
    }

    @Test
    void takesCorrectionsAndItsRoot() throws Exception {
        List<Span.Builder> spans = grow();
        Span.Builder cheaper = trace.chat(1_501, 1_500, 7, 1, "gen_ai.input.messages", question(150));
        spans.replaceAll(span -> span.getSpanId().equals(cheaper.getSpanId()) ? cheaper : span);

        db.write(project, cheaper);

        assertThat(awaitsDiagnostics()).isTrue();
        assertSameAsOneBatch(spans, WITHOUT_DIAGNOSTICS);

        spans.add(trace.span(1, 0, "the agent", "user.id", "ann"));
        db.write(project, spans.get(spans.size() - 1));

        assertThat(awaitsDiagnostics()).isFalse();
        assertSameAsOneBatch(spans, "");
    }

    @Test
    void aCorrectionTakesItsOldTextOutOfTheSearch() throws Exception {
        grow();

        db.write(project, trace.chat(1_521, 1_520, 7, 1, "gen_ai.input.messages", TestTrace.messages("reworded")));

        String searched = """
            SELECT body FROM contents WHERE :project AND hash IN (
                SELECT unnest(inputs) FROM trace_contents WHERE :project UNION SELECT unnest(inputs) FROM growing_traces WHERE :project)""";
        assertThat(db.column(searched, project))
                .contains("reworded", "question 151")
                .doesNotContain("question 152");
    }

    @Test
    void staysOnTheQuickPathAfterFeedbackButNotAfterAnotherWritersChange() throws Exception {
        grow();
        catchUp(Instant.now().plusSeconds(60));
        new FeedbackWriter(db.dataSource())
                .put(
                        project,
                        List.of(Feedback.event(
                                "e",
                                Feedback.Target.ofTrace(trace.uuid()),
                                Instant.now(),
                                "vote",
                                Json.object(),
                                Json.object())));

        db.write(project, Instant.now(), steps(153, 153));
        assertThat(awaitsDiagnostics()).isTrue();

        db.execute(Sql.of("UPDATE traces SET version = version + 1, input_tokens = 0 WHERE project = :key")
                .with("key", db.projectKey(project)));
        db.write(project, Instant.now(), steps(154, 154));

        assertSameAsOneBatch(steps(1, 154), "");
    }

    @Test
    void isCountedWholeOnceAPriceHasChanged() throws Exception {
        grow();
        new PriceStore(db.pool()).set(project, TestTrace.price("1")).await().indefinitely();

        db.write(project, Instant.now(), steps(153, 153));

        assertThat(db.number("SELECT count(*) FROM calls WHERE :project AND price_source <> 'custom'", project))
                .isZero();
        assertThat(db.column("SELECT cost FROM traces WHERE :project", project))
                .isEqualTo(db.column("SELECT sum(cost) FROM calls WHERE :project", project));
    }

    @Test
    void keepsATextThatItSharesWithADeletedTraceAndLeavesNothingWhenItGoes() throws Exception {
        grow();
        TestTrace other = new TestTrace();
        db.write(project, other.chat(1, 0, 1, 1, "gen_ai.input.messages", question(152)));

        erase(other);
        assertThat(db.column("SELECT body FROM contents WHERE :project", project))
                .contains("question 152");

        erase(trace);
        for (String table : List.of("contents", "growing_traces", "span_keys")) {
            assertThat(db.number("SELECT count(*) FROM " + table + " WHERE :project", project))
                    .as(table)
                    .isZero();
        }
    }

    @Test
    void dropsItsKeysAfterADayWithoutSpans() throws Exception {
        grow();
        catchUp(Instant.now().plus(Duration.ofHours(23)));
        assertThat(db.number("SELECT count(*) FROM span_keys WHERE :project", project))
                .isPositive();

        catchUp(Instant.now().plus(Duration.ofHours(25)));

        assertThat(db.number("SELECT count(*) FROM span_keys WHERE :project", project))
                .isZero();
        assertThat(db.column("SELECT body FROM contents WHERE :project", project))
                .contains("question 152");
    }

    /** The last of its three batches is counted in part. */
    private List<Span.Builder> grow() throws Exception {
        db.write(project, Instant.now(), steps(1, 150));
        db.write(project, Instant.now(), steps(151, 151));
        db.write(project, Instant.now(), steps(152, 152));
        assertThat(awaitsDiagnostics()).isTrue();
        return steps(1, 152);
    }

    /** Each step is a call within a wrapper that restates it, or within a tool. Their root has not come. */
    private List<Span.Builder> steps(int first, int last) {
        List<Span.Builder> spans = new ArrayList<>();
        for (int step = first; step <= last; step++) {
            long id = 10L * step;
            int tokens = 100 + step * 37 % 90;
            spans.add(trace.chat(
                    id + 1,
                    id,
                    tokens,
                    10,
                    "gen_ai.response.id",
                    "r" + step % 200,
                    "gen_ai.input.messages",
                    question(step)));
            Span.Builder above = step % 3 == 0
                    ? trace.tool(id, 1, "search", "{}")
                    : trace.span(
                            id,
                            1,
                            "step",
                            "gen_ai.operation.name",
                            "invoke_agent",
                            "gen_ai.usage.input_tokens",
                            tokens);
            spans.add(step % 21 == 0 ? TestTrace.failed(above) : above);
        }
        return spans;
    }

    private static String question(int step) {
        return TestTrace.messages("question " + step);
    }

    private String assertSameAsOneBatch(List<Span.Builder> spans, String without) throws Exception {
        String whole = db.newProject();
        db.write(whole, Instant.now(), spans);
        for (String rows : List.of(TRACE.replace(":without", without), CALLS)) {
            assertThat(db.column(rows, project)).isEqualTo(db.column(rows, whole));
        }
        return whole;
    }

    private boolean awaitsDiagnostics() throws SQLException {
        return db.number("SELECT diagnosed_version FROM traces WHERE :project", project) < 0;
    }

    private void catchUp(Instant now) throws SQLException {
        GrowingTraceWriter writer = new GrowingTraceWriter(db.dataSource());
        for (GrowingTraceWriter.DueTrace due : writer.due(now)) {
            writer.catchUp(due, now);
        }
    }

    private void erase(TestTrace erased) throws SQLException {
        new TraceEraser(db.dataSource()).erase(project, List.of(erased.uuid()), List.of());
    }
}
