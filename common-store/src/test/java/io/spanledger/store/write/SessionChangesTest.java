package io.spanledger.store.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.otlp.Times;
import io.spanledger.store.testing.OnEachDatabase;
import io.spanledger.store.testing.TestTrace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionChangesTest extends OnEachDatabase {
    private static final String STORED = "SELECT s::text FROM sessions s WHERE :project ORDER BY session_id";

    private static final String FROM_TRACES = """
        SELECT s::text FROM (SELECT project, array_agg(DISTINCT session_id) AS ids FROM traces WHERE :project AND session_id IS NOT NULL GROUP BY 1) t,
            session_heads(t.project, ids) s ORDER BY session_id""";

    private static final String TALLIED = """
        SELECT concat_ws(' ', day, sum(traces), sum(spans), sum(sessions)) FROM tallies WHERE :project
        GROUP BY day HAVING (sum(traces), sum(spans), sum(sessions)) <> (0, 0, 0) ORDER BY day""";

    private static final String COUNTED = """
        SELECT concat_ws(' ', date_trunc('day', start_time, 'UTC'), sum(traces), sum(spans), sum(sessions)) FROM (
            SELECT project, start_time, 1 AS traces, span_count AS spans, 0 AS sessions FROM traces
            UNION ALL SELECT project, start_time, 0, 0, 1 FROM sessions) counted
        WHERE :project GROUP BY date_trunc('day', start_time, 'UTC') ORDER BY 1""";

    @Test
    void aSessionTakesTheUserOfItsFirstTraceThatHasOneWhicheverArrivesLast() throws Exception {
        Instant start = Instant.now().minusSeconds(60);
        db.write(project, new TestTrace(start).span(1, 0, "turn", "session.id", "s"));
        db.write(project, new TestTrace(start.plusSeconds(2)).span(1, 0, "turn", "session.id", "s", "user.id", "late"));
        db.write(
                project, new TestTrace(start.plusSeconds(1)).span(1, 0, "turn", "session.id", "s", "user.id", "early"));

        assertThat(db.column("SELECT user_id FROM sessions WHERE :project", project))
                .containsExactly("early");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void sessionsAndTalliesFollowTheTracesThroughCorrectionsDeletionsAndWritersAtOnce(int seed) throws Exception {
        Random random = new Random(seed);
        List<TestTrace> traces = Stream.generate(TestTrace::new).limit(40).toList();
        ExecutorService writers = Executors.newFixedThreadPool(3);
        for (int round = 0; round < 12; round++) {
            List<Callable<Object>> writes = new ArrayList<>();
            for (int writer = 0; writer < 3; writer++) {
                List<Span.Builder> batch = Stream.generate(() -> randomSpan(random, traces, seed % 2 == 0))
                        .limit(1 + random.nextInt(4))
                        .toList();
                writes.add(() -> db.write(project, Instant.now(), batch));
            }
            for (Future<Object> write : writers.invokeAll(writes)) {
                write.get();
            }
            if (round % 4 == 3) {
                new TraceEraser(db.dataSource())
                        .erase(project, List.of(traces.get(round).uuid()), List.of());
            }

            assertThat(db.column(STORED, project)).isEqualTo(db.column(FROM_TRACES, project));
            assertThat(db.column(TALLIED, project)).isNotEmpty().isEqualTo(db.column(COUNTED, project));
        }
        writers.shutdown();
        assertThat(db.column(STORED, project)).hasSizeGreaterThan(3);
    }

    /** A span with an id that has been sent is a correction, which may move its trace to another time or session. */
    private static Span.Builder randomSpan(Random random, List<TestTrace> traces, boolean oneUser) {
        int id = 1 + random.nextInt(2);
        long start = Times.nanos(Instant.parse("2026-03-01T00:00:00Z").plusSeconds(random.nextInt(300_000)));
        return traces.get(random.nextInt(traces.size()))
                .span(
                        id,
                        id - 1,
                        "turn",
                        "session.id",
                        random.nextInt(5) == 0 ? "" : "session \"" + random.nextInt(8),
                        "user.id",
                        oneUser ? "ann" : List.of("", "ann", "bob").get(random.nextInt(3)),
                        "deployment.environment.name",
                        random.nextInt(8) == 0 ? "test" : "")
                .setStartTimeUnixNano(start)
                .setEndTimeUnixNano(start + 1_000);
    }
}
