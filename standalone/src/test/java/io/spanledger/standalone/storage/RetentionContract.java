package io.spanledger.standalone.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.text.Json;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.write.ExpiredDataRemover;
import io.spanledger.store.write.FeedbackWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What storage promises of retention, on any edition of the database. */
abstract class RetentionContract extends TotalsContract {
    private static final String BILL =
            "SELECT concat_ws(' ', call_id, trace_id, user_id, cost) FROM calls WHERE :project ORDER BY 1";

    private final Instant old = Instant.now().minus(Duration.ofDays(45));

    @Test
    void theOldTextGoesAndTheBillStays() throws Exception {
        TestTrace expired = new TestTrace(old);
        TestTrace neverCame = new TestTrace(old);
        store.write(
                project,
                says(expired, "secret", "shared").addAllAttributes(TestTrace.attributes("session.id", "s")),
                says(trace, "shared"),
                says(new TestTrace(old), "long-running").setEndTimeUnixNano(Times.nanos(Instant.now())));
        store.write(
                project,
                TestSignals.logs(
                        TestSignals.message(expired, "gen_ai.choice", "secret reply"),
                        TestSignals.message(neverCame, "gen_ai.choice", "secret orphan"),
                        TestSignals.message(expired, "gen_ai.choice", "secret untraced")
                                .clearTraceId()
                                .clearSpanId()));
        store.write(project, TestSignals.metrics(1));
        new FeedbackWriter(store.jdbc)
                .put(
                        project,
                        Stream.of(expired, new TestTrace(), trace)
                                .map(about -> Feedback.event(
                                        about.id(),
                                        Feedback.Target.ofTrace(about.uuid()),
                                        old,
                                        "vote",
                                        Json.object(),
                                        Json.object()))
                                .toList());
        store.index();
        store.compress();
        List<String> bill = store.column(BILL, project);

        store.retain();

        assertThat(store.column(BILL, project)).hasSize(3).isEqualTo(bill);
        assertThat(store.column("SELECT id FROM feedback WHERE :project", project))
                .containsExactly(trace.id());
        assertThat(store.search(project, "shared")).hasSize(1);
        assertThat(store.search(project, "long-running")).hasSize(1);
        for (String table : List.of("traces", "spans", "trace_contents", "trace_words")) {
            assertThat(store.number("SELECT count(*) FROM " + table + " WHERE :project", project))
                    .as(table)
                    .isEqualTo(2);
        }
        for (String rows : List.of(
                "sessions WHERE",
                "logs WHERE",
                "metric_points WHERE",
                "loose_contents WHERE",
                "contents WHERE body LIKE '%secret%' AND")) {
            assertThat(store.number("SELECT count(*) FROM " + rows + " :project", project))
                    .as(rows)
                    .isZero();
        }
    }

    @Test
    void aContentThatASpanBeingWrittenNeedsIsNeverRemoved() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(2);
        for (int round = 0; round < 12; round++) {
            String text = "A text that both traces have, number " + round;
            TestTrace fresh = new TestTrace();
            store.write(project, says(new TestTrace(old), text));
            Callable<Long> expiry = () -> new ExpiredDataRemover(store.jdbc, project).removeTraces(old.plusSeconds(60));
            List<Future<Long>> removals = List.of(threads.submit(expiry), threads.submit(expiry));
            // Each round meets the clean-up at another of its steps.
            Thread.sleep(6L * round);
            store.write(project, says(fresh, text));
            assertThat(removals.get(0).get() + removals.get(1).get()).isEqualTo(1);
            assertThat(store.spans(project, fresh).toString()).contains(text);
        }
        threads.shutdown();
    }

    private static Span.Builder says(TestTrace in, String... texts) {
        return in.chat(1, 0, 1000, 100, "user.id", "u", "gen_ai.input.messages", messages(texts));
    }
}
