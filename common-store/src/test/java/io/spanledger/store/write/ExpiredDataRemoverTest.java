package io.spanledger.store.write;

import static io.spanledger.store.testing.TestTrace.messages;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.testing.OnEachDatabase;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExpiredDataRemoverTest extends OnEachDatabase {
    private final Instant old = Instant.now().minus(Duration.ofDays(45)).truncatedTo(ChronoUnit.SECONDS);

    @Test
    void aContentThatASpanBeingWrittenNeedsIsNeverRemoved() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(2);
        for (int round = 0; round < 12; round++) {
            String text = "A text that both traces have, number " + round;
            TestTrace fresh = new TestTrace();
            db.write(project, new TestTrace(old).chat(1, 0, 1000, 100, "gen_ai.input.messages", messages(text)));
            Callable<Long> expiry =
                    () -> new ExpiredDataRemover(db.dataSource(), project).removeTraces(old.plusSeconds(60));
            List<Future<Long>> removals = List.of(threads.submit(expiry), threads.submit(expiry));
            // Each round meets the clean-up at another of its steps.
            Thread.sleep(6L * round);
            db.write(project, fresh.chat(1, 0, 1000, 100, "gen_ai.input.messages", messages(text)));
            assertThat(removals.get(0).get() + removals.get(1).get()).isEqualTo(1);
            assertThat(db.storedSpans(project, fresh).toString()).contains(text);
        }
        threads.shutdown();
    }

    @Test
    void removesMoreCallsThanOneBatchHoldsAndNoneFromTheCutoffOn() throws Exception {
        db.write(
                project,
                Instant.now(),
                IntStream.range(0, 5_100)
                        .mapToObj(i -> new TestTrace(old.plusSeconds(i)).chat(1, 0, 1, 1))
                        .toList());

        long removed = new ExpiredDataRemover(db.dataSource(), project)
                .removeCalls(old.plusSeconds(5_090).plusMillis(1));

        assertThat(removed).isEqualTo(5_090);
        assertThat(db.number("SELECT count(*) FROM calls WHERE :project", project))
                .isEqualTo(10);
        assertThat(db.number("SELECT count(*) FROM tombstones WHERE :project AND kind = 'call'", project))
                .isEqualTo(5_090);
    }

    @Test
    void removesOldTracesLogsAndMetricsWithTheirTextsButNotTheirCalls() throws Exception {
        db.write(
                project,
                new TestTrace(old).chat(1, 0, 1, 1, "gen_ai.input.messages", messages("text of old")),
                trace.chat(1, 0, 1, 1, "gen_ai.input.messages", messages("text of new")));
        db.write(
                project,
                TestSignals.logs(TestSignals.message(trace, "gen_ai.choice", "text of log")
                        .clearTraceId()
                        .clearSpanId()));
        db.write(project, TestSignals.metrics(1));

        assertThat(new ExpiredDataRemover(db.dataSource(), project).removeTraces(old.plusSeconds(60)))
                .isEqualTo(1);

        assertThat(db.column("SELECT body FROM contents WHERE :project AND body LIKE 'text of%'", project))
                .containsExactly("text of new");
        assertThat(db.column("SELECT id FROM logs WHERE :project", project)).isEmpty();
        assertThat(db.column("SELECT name FROM metric_points WHERE :project", project))
                .isEmpty();
        assertThat(db.number("SELECT count(*) FROM calls WHERE :project", project))
                .isEqualTo(2);
    }
}
