package io.spanledger.standalone.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.retention.reprice.RepricingJob;
import io.spanledger.store.feed.ChangeFeed;
import io.spanledger.store.price.PriceStore;
import io.spanledger.store.price.RepricingStore;
import io.spanledger.store.testing.TestTrace;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What the writers promise together with the services' readers and workers, on any edition of the database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class StorageContract extends RetentionContract {
    @Test
    void readsASpanBackAsItWasSent() throws Exception {
        Span.Builder sent = trace.chat(
                        1,
                        0,
                        1000,
                        100,
                        "gen_ai.input.messages",
                        messages("a \\\"quoted\\\" caf\\u00e9"),
                        "long",
                        "x".repeat(5000),
                        "list",
                        List.of(1, 2.5, true))
                .addEvents(Span.Event.newBuilder()
                        .setName("step")
                        .setTimeUnixNano(123)
                        .addAllAttributes(TestTrace.attributes("note", "y".repeat(900))))
                .addLinks(Span.Link.newBuilder().setSpanId(TestTrace.spanId(9)).setTraceState("a=b"));
        store.write(project, sent);

        assertThat(store.spans(project, trace))
                .containsExactly(sent.clearTraceId().clearSpanId().build());
    }

    @Test
    void repricingGivesWhatANewWriteWouldAndOnlyWithinItsRange() throws Exception {
        List<Span.Builder> spans = trace.randomTree(new Random(1));
        store.write(project, Instant.now(), spans);
        Instant lastWeek = Instant.now().minus(Duration.ofDays(7));
        for (int batch = 0; batch < 3; batch++) {
            store.write(
                    project,
                    Instant.now(),
                    IntStream.range(0, 900)
                            .mapToObj(i -> new TestTrace(lastWeek.plusSeconds(i / 3)).chat(1, 0, 1000, 100))
                            .toList());
        }
        TestTrace old = new TestTrace(lastWeek.minusSeconds(60));
        store.write(project, old.chat(1, 0, 1000, 100));
        String fresh = store.newProject();
        for (String each : List.of(project, fresh)) {
            new PriceStore(store.pool).set(each, TestTrace.price("7")).await().indefinitely();
        }
        store.write(fresh, Instant.now(), spans);
        long before = ChangeFeed.watermark(store.sql);

        new RepricingStore(store.pool).request(project, lastWeek, null).await().indefinitely();
        Store.runOnce(new RepricingJob(store.jdbc));

        assertThat(store.summary(project, trace)).isEqualTo(store.summary(fresh, trace));
        assertThat(store.summary(project, old).get("cost.amount").decimalValue())
                .isEqualByComparingTo("0.0035");
        assertThat(store.number(
                        "SELECT count(*) FROM traces WHERE :project AND cost = 0.0077 AND version > " + before,
                        project))
                .isEqualTo(2700);
    }
}
