package io.spanledger.standalone.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.privacy.RedactionMode;
import io.spanledger.model.usage.TokenType;
import io.spanledger.retention.purge.ProjectPurger;
import io.spanledger.retention.reprice.RepricingWorker;
import io.spanledger.store.feed.ChangeFeed;
import io.spanledger.store.price.PriceStore;
import io.spanledger.store.price.RepricingStore;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import java.math.BigDecimal;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What storage promises of writes, on any edition of the database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class StorageContract extends AlertContract {
    private static final String LEDGER =
            "SELECT span_id || ' ' || input_tokens || ' ' || cost || ' ' || coalesce(user_id, '-') FROM calls WHERE :project ORDER BY span_id";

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
    void keepsResentHistoryOnce() throws Exception {
        String first = "The first question, which is long. ".repeat(10);
        store.write(project, trace.chat(1, 0, 1, 1, "gen_ai.input.messages", messages(first)));
        store.write(project, new TestTrace().chat(1, 0, 1, 1, "gen_ai.input.messages", messages(first, "The second")));

        assertThat(store.number(
                        "SELECT count(*) FROM contents WHERE :project AND body LIKE '%first question%'", project))
                .isEqualTo(1);
    }

    @Test
    void countsAReplayOnce() throws Exception {
        Instant received = Instant.now();
        for (int i = 0; i < 3; i++) {
            store.write(project, received, List.of(trace.chat(1, 0, 1000, 100), trace.chat(1, 0, 1000, 100)));
        }

        assertThat(store.spans(project, trace)).hasSize(1);
        assertThat(store.column(LEDGER, project)).containsExactly("1 1000 0.003500000000 -");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void keepsTheVersionReceivedLastEvenIfItStartsInAnotherMonth(boolean writtenLast) throws Exception {
        Instant now = Instant.now();
        Span.Builder old = trace.chat(1, 0, 2000, 200);
        Span.Builder corrected =
                trace.chat(1, 0, 1000, 100).setStartTimeUnixNano(Times.nanos(now.minus(Duration.ofDays(40))));
        store.write(project, writtenLast ? now.minusSeconds(1) : now, List.of(writtenLast ? old : corrected));
        store.write(project, writtenLast ? now : now.minusSeconds(1), List.of(writtenLast ? corrected : old));

        assertThat(store.number("SELECT count(*) FROM spans WHERE :project", project))
                .isEqualTo(1);
        assertThat(store.spans(project, trace).get(0).getStartTimeUnixNano())
                .isEqualTo(corrected.getStartTimeUnixNano());
        assertThat(store.column(LEDGER, project)).containsExactly("1 1000 0.003500000000 -");
    }

    @Test
    void forgetsTheTextsOfAReplacedSpan() throws Exception {
        store.write(project, trace.chat(1, 0, 1, 1, "gen_ai.input.messages", messages("wrong")));
        store.write(project, trace.chat(1, 0, 1, 1, "gen_ai.input.messages", messages("right")));

        assertThat(store.column(
                        "SELECT body FROM contents WHERE :project AND hash IN (SELECT unnest(inputs) FROM trace_contents WHERE :project)",
                        project))
                .containsExactly("right");
    }

    @Test
    void chargesACallToTheUserOfARootThatComesLater() throws Exception {
        store.write(project, trace.chat(2, 1, 1000, 100));
        store.write(project, trace.span(1, 0, "root", "user.id", "u1"));

        assertThat(store.column(LEDGER, project)).containsExactly("2 1000 0.003500000000 u1");
    }

    @Test
    void leavesATombstoneForACallThatStopsCounting() throws Exception {
        store.write(
                project,
                trace.span(
                        1,
                        0,
                        "agent",
                        "gen_ai.operation.name",
                        "invoke_agent",
                        "gen_ai.usage.input_tokens",
                        1000,
                        "gen_ai.usage.output_tokens",
                        100));
        List<String> wrapper = store.column("SELECT call_id FROM calls WHERE :project", project);
        store.write(project, trace.chat(2, 1, 1000, 100));

        assertThat(store.column(LEDGER, project)).containsExactly("2 1000 0.003500000000 -");
        assertThat(store.column("SELECT id FROM changes WHERE :project AND removed", project))
                .hasSize(1)
                .isEqualTo(wrapper);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void totalsDependOnNeitherOrderNorBatchesNorRepeatsNorWriters(int seed) throws Exception {
        Random random = new Random(seed);
        List<Span.Builder> spans = randomTree(random);
        store.write(project, Instant.now(), spans);

        String other = store.newProject();
        List<Span.Builder> shuffled = new ArrayList<>(spans);
        shuffled.addAll(spans.subList(0, 10));
        Collections.shuffle(shuffled, random);
        List<Callable<Object>> writes = new ArrayList<>();
        while (!shuffled.isEmpty()) {
            List<Span.Builder> head = shuffled.subList(0, Math.min(shuffled.size(), 1 + random.nextInt(6)));
            List<Span.Builder> batch = head.stream().map(Span.Builder::clone).toList();
            head.clear();
            writes.add(() -> store.write(other, Instant.now(), batch));
        }
        ExecutorService writers = Executors.newFixedThreadPool(4);
        for (var write : writers.invokeAll(writes)) {
            write.get();
        }
        writers.shutdown();

        assertThat(store.summary(other, trace)).isEqualTo(store.summary(project, trace));
        assertThat(store.column(LEDGER, other)).isNotEmpty().isEqualTo(store.column(LEDGER, project));
        assertThat(store.spans(other, trace)).hasSameSizeAs(spans).isEqualTo(store.spans(project, trace));
    }

    @Test
    void holdsTheWatermarkBelowATransactionThatCommitsLate() throws Exception {
        try (Connection late = store.jdbc.getConnection()) {
            late.setAutoCommit(false);
            long open = ChangeFeed.begin(late);
            store.write(project, trace.span(1, 0, "root"));
            long written = store.number("SELECT version FROM changes WHERE :project", project);

            assertThat(written).isGreaterThan(open);
            assertThat(ChangeFeed.watermark(store.sql)).isLessThanOrEqualTo(open);
            late.commit();
            assertThat(ChangeFeed.watermark(store.sql)).isGreaterThan(written);
        }
    }

    @Test
    void refusesOnlyTheSpansPastATracesLimit() throws Exception {
        store.write(
                project,
                Instant.now(),
                IntStream.range(1, Store.MAX_SPANS_IN_TRACE)
                        .mapToObj(id -> trace.span(id, 0, "step"))
                        .toList());

        assertThat(store.write(project, trace.span(1001, 1, "fits"), trace.span(1002, 1, "does not")))
                .singleElement()
                .satisfies(
                        refused -> assertThat(refused.item().outline().name()).isEqualTo("does not"));
        assertThat(store.spans(project, trace)).hasSize(Store.MAX_SPANS_IN_TRACE);
    }

    @Test
    void removesADeletedProjectAndDropsWhatWasReceivedBefore() throws Exception {
        String neighbour = store.newProject();
        Span.Builder span = trace.chat(1, 0, 1000, 100, "gen_ai.input.messages", messages("secret"));
        store.write(project, span);
        store.write(neighbour, span);
        for (String each : List.of(project, neighbour)) {
            store.write(each, TestSignals.metrics(1));
            store.write(each, TestSignals.logs(TestSignals.message(trace, "gen_ai.choice", "secret")));
            new PriceStore(store.pool).set(each, price("1")).await().indefinitely();
        }
        store.index();
        store.rollUp();
        store.compress();
        Instant before = Instant.now().minusSeconds(60);

        store.projects.delete(project).await().indefinitely();
        new ProjectPurger(store.jdbc).purge();
        store.rollUp();
        store.projects.create(project, "again", 30, RedactionMode.OFF).await().indefinitely();
        store.write(project, before, List.of(span));

        for (String table : List.of(
                "traces",
                "spans",
                "calls",
                "contents",
                "trace_contents",
                "logs",
                "metric_points",
                "prices",
                "trace_words",
                "calls_by_day")) {
            assertThat(store.number("SELECT count(*) FROM " + table + " WHERE :project", project))
                    .as(table)
                    .isZero();
            assertThat(store.number("SELECT count(*) FROM " + table + " WHERE :project", neighbour))
                    .as(table)
                    .isPositive();
        }
    }

    @Test
    void keepsItsDataThroughAnotherStart() throws Exception {
        store.write(project, trace.chat(1, 0, 1000, 100));
        store.migrate();

        assertThat(store.summary(project, trace).get("cost.amount").decimalValue())
                .isEqualByComparingTo("0.0035");
    }

    @Test
    void keepsEachKindOfMetricPointOnceWithItsTemporality() throws Exception {
        store.write(project, TestSignals.metrics(1));
        store.write(project, TestSignals.metrics(Double.NaN));

        assertThat(store.column(
                        "SELECT concat_ws(' ', name, kind, temporality, value, count, attributes->>'k') FROM metric_points WHERE :project ORDER BY name",
                        project))
                .containsExactly(
                        "latency exponential_histogram delta 0.5 1",
                        "queue gauge NaN a\uFFFDb",
                        "requests sum cumulative 7",
                        "tokens histogram delta 30 2");
    }

    @Test
    void keepsEqualLogRecordsOfOneBatchButNotItsReplay() throws Exception {
        var logs = TestSignals.logs(
                TestSignals.message(trace, "gen_ai.user.message", "yes"),
                TestSignals.message(trace, "gen_ai.user.message", "yes"));
        store.write(project, logs);
        store.write(project, logs);

        assertThat(store.number("SELECT count(*) FROM logs WHERE :project", project))
                .isEqualTo(2);
    }

    @Test
    void repricingGivesWhatANewWriteWouldAndOnlyWithinItsRange() throws Exception {
        List<Span.Builder> spans = randomTree(new Random(1));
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
            new PriceStore(store.pool).set(each, price("7")).await().indefinitely();
        }
        store.write(fresh, Instant.now(), spans);
        long before = ChangeFeed.watermark(store.sql);

        new RepricingStore(store.pool).request(project, lastWeek, null).await().indefinitely();
        new RepricingWorker(store.jdbc).work();

        assertThat(store.summary(project, trace)).isEqualTo(store.summary(fresh, trace));
        assertThat(store.summary(project, old).get("cost.amount").decimalValue())
                .isEqualByComparingTo("0.0035");
        assertThat(store.number(
                        "SELECT count(*) FROM traces WHERE :project AND cost = 0.0077 AND version > " + before,
                        project))
                .isEqualTo(2700);
    }

    private static Price price(String rate) {
        return new Price(
                TestTrace.MODEL,
                null,
                null,
                Map.of(TokenType.INPUT, new BigDecimal(rate), TokenType.OUTPUT, new BigDecimal(rate)),
                List.of());
    }

    /** Calls, wrappers that restate usage, tools and failures, with users here and there. */
    private List<Span.Builder> randomTree(Random random) {
        List<Span.Builder> spans = new ArrayList<>();
        for (int id = 1; id <= 40; id++) {
            int parent = random.nextInt(id);
            int tokens = 100 * (1 + random.nextInt(4));
            Span.Builder span = switch (random.nextInt(4)) {
                case 0 ->
                    trace.span(
                            id,
                            parent,
                            "agent",
                            "gen_ai.operation.name",
                            "invoke_agent",
                            "gen_ai.usage.input_tokens",
                            tokens,
                            "user.id",
                            "u" + id);
                case 1 -> trace.span(id, parent, "tool", "gen_ai.operation.name", "execute_tool");
                default ->
                    trace.chat(
                            id,
                            parent,
                            tokens,
                            10,
                            "gen_ai.response.id",
                            "r" + random.nextInt(30),
                            "gen_ai.input.messages",
                            messages("q" + id));
            };
            spans.add(random.nextInt(10) == 0 ? TestTrace.failed(span) : span);
        }
        return spans;
    }
}
