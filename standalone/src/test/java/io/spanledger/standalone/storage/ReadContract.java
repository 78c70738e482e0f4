package io.spanledger.standalone.storage;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.text.Json;
import io.spanledger.query.read.DailyCounts;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.SessionFields;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.write.FeedbackWriter;
import io.spanledger.store.write.TraceEraser;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What storage promises of search, pages, counts and deletion, on any edition of the database. */
abstract class ReadContract {
    Store store;
    String project;
    TestTrace trace;

    @BeforeEach
    void begin() {
        project = store.newProject();
        trace = new TestTrace();
    }

    @Test
    void aSearchIsCompleteBeforeAndAfterIndexing() throws Exception {
        store.write(
                project,
                said(trace, "de", "Die ÜBERWEISUNG\\nfehlt"),
                said(new TestTrace(), "zh", "今天天气很好 100%"),
                said(new TestTrace(), "huge", "x ".repeat(600_000) + "needle"),
                TestTrace.failed(new TestTrace().span(1, 0, "failed")));
        for (int round = 0; round < 2; round++) {
            assertThat(store.search(project, "überweisung fehlt")).containsExactly("de");
            assertThat(store.search(project, "天气 100%")).containsExactly("zh");
            assertThat(store.search(project, "needle")).containsExactly("huge");
            assertThat(store.search(project, "broke")).containsExactly("failed");
            assertThat(store.search(project, "weisung")).isEmpty();
            assertThat(store.search(project, "天气 fehlt")).isEmpty();
            store.index();
        }

        store.write(project, TestSignals.logs(TestSignals.message(trace, "gen_ai.choice", "logged")));
        store.write(project, said(trace, "de", "corrected"));
        for (int round = 0; round < 2; round++) {
            assertThat(store.search(project, "corrected logged")).containsExactly("de");
            assertThat(store.search(project, "fehlt")).isEmpty();
            store.index();
        }
    }

    @Test
    void aPreviewFollowsItsTraceAndIsTheSameWithOrWithoutItsCopy() throws Exception {
        String text = "a" + "😀".repeat(1500);
        String start = "a" + "😀".repeat(999);
        String copy = "SELECT coalesce(input_start, 'no copy') FROM traces WHERE :project";

        store.write(project, trace.chat(2, 1, 1, 1, "gen_ai.input.messages", messages(text)));
        store.write(project, trace.span(3, 2, "without text"));
        assertThat(store.column(copy, project)).containsExactly(start);
        assertThat(inputPreview()).isEqualTo(start);

        store.write(project, said(trace, "root", "the root's own"));
        assertThat(store.column(copy, project)).containsExactly("the root's own");
        assertThat(inputPreview()).isEqualTo("the root's own");

        store.write(project, trace.span(1, 0, "corrected root"));
        assertThat(store.column(copy, project)).containsExactly("no copy");
        assertThat(inputPreview()).isEqualTo(start);
    }

    @Test
    void pagesDivideSpansOfOneStartTimeBeforeAndAfterCompression() throws Exception {
        Instant origin = Instant.parse("2026-03-01T00:00:00Z");
        List<Span.Builder> spans = new ArrayList<>();
        List<String> newestFirst = new ArrayList<>();
        for (int id = 1; id <= 20; id++) {
            spans.add(at(origin.plus(Duration.ofDays(5L * (id / 7))), trace.span(id, 0, "n" + id)));
            newestFirst.add(0, "n" + id);
        }
        store.write(project, Instant.now(), spans);
        Query query = Query.of(
                SpanFields.TABLE,
                List.of(SpanFields.NAME),
                project,
                Filter.all(),
                List.of(Sort.down(SpanFields.START)),
                3);

        for (int round = 0; round < 2; round++) {
            List<ResultRow> byCursor = new ArrayList<>();
            List<ResultRow> byOffset = new ArrayList<>();
            try (Snapshot snapshot = store.snapshot()) {
                snapshot.scan(query, byCursor::addAll);
                for (int offset = 0; offset < 20; offset += 3) {
                    byOffset.addAll(snapshot.run(query.window(offset, 3)));
                }
            }
            assertThat(byCursor).map(row -> row.text(SpanFields.NAME)).isEqualTo(newestFirst);
            assertThat(byOffset).map(row -> row.text(SpanFields.NAME)).isEqualTo(newestFirst);
            store.compress();
        }
    }

    @Test
    void aSessionHasItsFirstAndLastSpanAndNoneOfAnotherBetweenThem() throws Exception {
        List<Span.Builder> spans = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            Instant start = Instant.parse("2026-03-01T00:00:00Z").plus(Duration.ofDays(10L * i));
            spans.add(at(start, new TestTrace().span(1, 0, "n" + i, "session.id", "s" + i % 2)));
        }
        store.write(project, Instant.now(), spans);
        store.compress();
        Filter ofSession = Filter.equal(
                SpanFields.TABLE.shownAs(Api.SIDESEAT, "session_id").orElseThrow(), "s0");

        assertThat(spanNames(ofSession)).containsExactly("n0", "n2");
        assertThat(spanNames(new Filter.Not(ofSession))).containsExactly("n1");
    }

    @Test
    void talliesAndSessionsFollowEveryChange() throws Exception {
        Random random = new Random(1);
        Instant origin = Instant.parse("2026-03-01T00:00:00Z");
        List<TestTrace> traces = Stream.generate(TestTrace::new).limit(30).toList();
        for (int i = 0; i < 80; i++) {
            TestTrace one = traces.get(random.nextInt(traces.size()));
            if (random.nextInt(8) == 0) {
                new TraceEraser(store.jdbc).erase(project, List.of(one.uuid()), List.of());
            } else {
                Instant start = origin.plus(Duration.ofHours(random.nextInt(150)));
                store.write(
                        project,
                        Instant.now().plusSeconds(60),
                        List.of(at(
                                start,
                                one.span(1 + random.nextInt(2), 0, "n", "session.id", "s" + random.nextInt(9)))));
            }
        }

        assertThat(store.column("SELECT session_id || start_time FROM sessions WHERE :project ORDER BY 1", project))
                .isEqualTo(store.column(
                        "SELECT session_id || min(start_time) FROM traces WHERE :project GROUP BY session_id ORDER BY 1",
                        project));
        try (Snapshot snapshot = store.snapshot()) {
            for (int i = 0; i < 20; i++) {
                TimeRange range = new TimeRange(
                        i % 4 == 0 ? null : origin.plus(Duration.ofHours(6L * random.nextInt(12))),
                        i % 5 == 0 ? null : origin.plus(Duration.ofHours(72 + 6L * random.nextInt(14))));
                Map.of(
                                TraceFields.TABLE,
                                TraceFields.START,
                                SessionFields.TABLE,
                                SessionFields.START,
                                SpanFields.TABLE,
                                SpanFields.START)
                        .forEach((table, start) -> assertThat(DailyCounts.count(snapshot, table, start, project, range))
                                .isEqualTo(snapshot.count(table, project, range.on(start), 1000)));
            }
        }
    }

    @Test
    void aDeletedSessionLeavesOnlyItsAmounts() throws Exception {
        Instant before = Instant.now().minusSeconds(60);
        Span.Builder span = trace.chat(
                1,
                0,
                1000,
                100,
                "session.id",
                "s",
                "user.id",
                "u",
                "gen_ai.input.messages",
                messages("secret", "shared"));
        store.write(
                project, before, List.of(said(trace, "old", "secret draft"), said(new TestTrace(), "other", "shared")));
        store.write(project, before, List.of(span));
        store.write(project, TestSignals.logs(TestSignals.message(trace, "gen_ai.choice", "secret reply")));
        new FeedbackWriter(store.jdbc)
                .put(
                        project,
                        List.of(Feedback.event(
                                "e",
                                Feedback.Target.ofTrace(trace.uuid()),
                                before,
                                "secret",
                                Json.object(),
                                Json.object())));
        store.index();

        new TraceEraser(store.jdbc).erase(project, List.of(), List.of("s"));
        store.write(project, before, List.of(span, new TestTrace().span(1, 0, "on its way", "session.id", "s")));

        assertThat(store.column("SELECT name FROM traces WHERE :project", project))
                .containsExactly("other");
        assertThat(store.search(project, "shared")).containsExactly("other");
        for (String rows : List.of(
                "sessions WHERE",
                "logs WHERE",
                "feedback WHERE",
                "contents WHERE body LIKE '%secret%' AND",
                "trace_words WHERE trace_id = '" + trace.uuid() + "' AND")) {
            assertThat(store.number("SELECT count(*) FROM " + rows + " :project", project))
                    .as(rows)
                    .isZero();
        }
        String ledger =
                "SELECT concat_ws(' ', cost, user_id, session_id, span_id) FROM calls WHERE :project AND input_tokens = 1000";
        assertThat(store.column(ledger, project)).containsExactly("0.003500000000");

        store.write(project, Instant.now().plusSeconds(60), List.of(span));
        assertThat(store.column(ledger, project)).containsExactly("0.003500000000 u s 1");
    }

    private List<String> spanNames(Filter filter) {
        return store
                .run(Query.of(
                        SpanFields.TABLE,
                        List.of(SpanFields.NAME),
                        project,
                        filter,
                        List.of(Sort.up(SpanFields.START)),
                        10))
                .stream()
                .map(row -> row.text(SpanFields.NAME))
                .toList();
    }

    private String inputPreview() {
        Query query = Query.of(TraceFields.TABLE, List.of(TraceFields.INPUT), project, Filter.all(), List.of(), 1);
        return store.run(query).get(0).text(TraceFields.INPUT);
    }

    private static Span.Builder at(Instant time, Span.Builder span) {
        return span.setStartTimeUnixNano(Times.nanos(time)).setEndTimeUnixNano(Times.nanos(time));
    }

    private static Span.Builder said(TestTrace in, String name, String text) {
        return in.chat(1, 0, 1, 1, "gen_ai.input.messages", messages(text)).setName(name);
    }

    static String messages(String... texts) {
        return Arrays.stream(texts)
                .map(text -> "{\"role\":\"user\",\"parts\":[{\"type\":\"text\",\"content\":\"" + text + "\"}]}")
                .collect(joining(",", "[", "]"));
    }
}
