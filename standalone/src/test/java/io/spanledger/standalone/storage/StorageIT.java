package io.spanledger.standalone.storage;

import static io.spanledger.store.testing.TestTrace.messages;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.text.Json;
import io.spanledger.query.filter.TextSearch;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.retention.expire.RetentionJob;
import io.spanledger.retention.expire.RetentionSettings;
import io.spanledger.retention.index.TextIndexer;
import io.spanledger.retention.reprice.RepricingJob;
import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.feed.ChangeFeed;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import io.spanledger.store.price.PriceStore;
import io.spanledger.store.price.RepricingStore;
import io.spanledger.store.testing.OnEachDatabase;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.write.FeedbackWriter;
import io.spanledger.store.write.TraceEraser;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the retention service's jobs and the query service's readers promise together. */
class StorageIT extends OnEachDatabase {
    private static final String BILL =
            "SELECT concat_ws(' ', call_id, trace_id, user_id, cost) FROM calls WHERE :project ORDER BY 1";

    private final Instant old = Instant.now().minus(Duration.ofDays(45));

    private record Defaults(int ledgerDays, int compressAfterDays, int auditDays, long maxRewriteBytes)
            implements RetentionSettings {}

    @Test
    void aSearchIsCompleteBeforeAndAfterIndexing() throws Exception {
        db.write(
                project,
                said(trace, "de", "Die ÜBERWEISUNG\\nfehlt"),
                said(new TestTrace(), "zh", "今天天气很好 100%"),
                said(new TestTrace(), "huge", "x ".repeat(600_000) + "needle"),
                TestTrace.failed(new TestTrace().span(1, 0, "failed")));
        for (int round = 0; round < 2; round++) {
            assertThat(search(project, "überweisung fehlt")).containsExactly("de");
            assertThat(search(project, "天气 100%")).containsExactly("zh");
            assertThat(search(project, "needle")).containsExactly("huge");
            assertThat(search(project, "broke")).containsExactly("failed");
            assertThat(search(project, "weisung")).isEmpty();
            assertThat(search(project, "天气 fehlt")).isEmpty();
            index();
        }

        db.write(project, TestSignals.logs(TestSignals.message(trace, "gen_ai.choice", "logged")));
        db.write(project, said(trace, "de", "corrected"));
        for (int round = 0; round < 2; round++) {
            assertThat(search(project, "corrected logged")).containsExactly("de");
            assertThat(search(project, "fehlt")).isEmpty();
            index();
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
        db.write(
                project, before, List.of(said(trace, "old", "secret draft"), said(new TestTrace(), "other", "shared")));
        db.write(project, before, List.of(span));
        db.write(project, TestSignals.logs(TestSignals.message(trace, "gen_ai.choice", "secret reply")));
        new FeedbackWriter(db.dataSource())
                .put(
                        project,
                        List.of(Feedback.event(
                                "e",
                                Feedback.Target.ofTrace(trace.uuid()),
                                before,
                                "secret",
                                Json.object(),
                                Json.object())));
        index();

        new TraceEraser(db.dataSource()).erase(project, List.of(), List.of("s"));
        db.write(project, before, List.of(span, new TestTrace().span(1, 0, "on its way", "session.id", "s")));

        assertThat(db.column("SELECT name FROM traces WHERE :project", project)).containsExactly("other");
        assertThat(search(project, "shared")).containsExactly("other");
        for (String rows : List.of(
                "sessions WHERE",
                "logs WHERE",
                "feedback WHERE",
                "contents WHERE body LIKE '%secret%' AND",
                "trace_words WHERE trace_id = '" + trace.uuid() + "' AND")) {
            assertThat(db.number("SELECT count(*) FROM " + rows + " :project", project))
                    .as(rows)
                    .isZero();
        }
        String ledger =
                "SELECT concat_ws(' ', cost, user_id, session_id, span_id) FROM calls WHERE :project AND input_tokens = 1000";
        assertThat(db.column(ledger, project)).containsExactly("0.003500000000");

        db.write(project, Instant.now().plusSeconds(60), List.of(span));
        assertThat(db.column(ledger, project)).containsExactly("0.003500000000 u s 1");
    }

    @Test
    void theOldTextGoesAndTheBillStays() throws Exception {
        TestTrace expired = new TestTrace(old);
        TestTrace neverCame = new TestTrace(old);
        db.write(
                project,
                says(expired, "secret", "shared").addAllAttributes(TestTrace.attributes("session.id", "s")),
                says(trace, "shared"),
                says(new TestTrace(old), "long-running").setEndTimeUnixNano(Times.nanos(Instant.now())));
        db.write(
                project,
                TestSignals.logs(
                        TestSignals.message(expired, "gen_ai.choice", "secret reply"),
                        TestSignals.message(neverCame, "gen_ai.choice", "secret orphan"),
                        TestSignals.message(expired, "gen_ai.choice", "secret untraced")
                                .clearTraceId()
                                .clearSpanId()));
        db.write(project, TestSignals.metrics(1));
        new FeedbackWriter(db.dataSource())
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
        index();
        db.compress();
        List<String> bill = db.column(BILL, project);

        retain();

        assertThat(db.column(BILL, project)).hasSize(3).isEqualTo(bill);
        assertThat(db.column("SELECT id FROM feedback WHERE :project", project)).containsExactly(trace.id());
        assertThat(search(project, "shared")).hasSize(1);
        assertThat(search(project, "long-running")).hasSize(1);
        for (String table : List.of("traces", "spans", "trace_contents", "trace_words")) {
            assertThat(db.number("SELECT count(*) FROM " + table + " WHERE :project", project))
                    .as(table)
                    .isEqualTo(2);
        }
        for (String rows : List.of(
                "sessions WHERE",
                "logs WHERE",
                "metric_points WHERE",
                "loose_contents WHERE",
                "contents WHERE body LIKE '%secret%' AND")) {
            assertThat(db.number("SELECT count(*) FROM " + rows + " :project", project))
                    .as(rows)
                    .isZero();
        }
    }

    @Test
    void repricingGivesWhatANewWriteWouldAndOnlyWithinItsRange() throws Exception {
        List<Span.Builder> spans = trace.randomTree(new Random(1));
        db.write(project, Instant.now(), spans);
        Instant lastWeek = Instant.now().minus(Duration.ofDays(7));
        for (int batch = 0; batch < 3; batch++) {
            db.write(
                    project,
                    Instant.now(),
                    IntStream.range(0, 900)
                            .mapToObj(i -> new TestTrace(lastWeek.plusSeconds(i / 3)).chat(1, 0, 1000, 100))
                            .toList());
        }
        TestTrace old = new TestTrace(lastWeek.minusSeconds(60));
        db.write(project, old.chat(1, 0, 1000, 100));
        String fresh = db.newProject();
        for (String each : List.of(project, fresh)) {
            new PriceStore(db.pool()).set(each, TestTrace.price("7")).await().indefinitely();
        }
        db.write(fresh, Instant.now(), spans);
        long before = ChangeFeed.watermark(db.database());

        new RepricingStore(db.pool()).request(project, lastWeek, null).await().indefinitely();
        runOnce(new RepricingJob(db.dataSource()));

        assertThat(summary(project, trace)).isEqualTo(summary(fresh, trace));
        assertThat(summary(project, old).get("cost.amount").decimalValue()).isEqualByComparingTo("0.0035");
        assertThat(db.number(
                        "SELECT count(*) FROM traces WHERE :project AND cost = 0.0077 AND version > " + before,
                        project))
                .isEqualTo(2700);
    }

    private static Span.Builder says(TestTrace in, String... texts) {
        return in.chat(1, 0, 1000, 100, "user.id", "u", "gen_ai.input.messages", messages(texts));
    }

    private static Span.Builder said(TestTrace in, String name, String text) {
        return in.chat(1, 0, 1, 1, "gen_ai.input.messages", messages(text)).setName(name);
    }

    /** The trace's fields by their native names, less those that say where and when it was written. */
    private ObjectNode summary(String project, TestTrace trace) {
        Query query = Query.of(
                TraceFields.TABLE,
                TraceFields.TABLE.shownIn(Api.NATIVE),
                project,
                Filter.equal(TraceFields.ID, trace.uuid()),
                List.of(),
                1);
        ResultRow row = run(query).get(0);
        ObjectNode fields = Json.object();
        query.fields().forEach(field -> fields.set(field.name(Api.NATIVE), row.json(field)));
        return fields.without(List.of("project_id", "created_at", "updated_at"));
    }

    private List<ResultRow> run(Query query) {
        try (Snapshot snapshot = new Snapshot(db.database().read(), Rights.EVERYTHING)) {
            return snapshot.run(query);
        }
    }

    /** The names of the traces that have the words. */
    private List<String> search(String project, String words) {
        Filter filter = new TextSearch(words, "search").inTraces(TextSearch.ALL_OF_TRACE, true);
        return run(Query.of(TraceFields.TABLE, List.of(), project, filter, List.of(Sort.up(TraceFields.NAME)), 100))
                .stream()
                .map(row -> row.text(TraceFields.NAME))
                .toList();
    }

    private static void runOnce(Job job) throws Exception {
        assertThat(JobRun.once(job, Clock.systemUTC())).isEmpty();
    }

    private void index() throws Exception {
        while (db.number("SELECT count(*) FROM trace_contents, text_index WHERE version >= position", "") > 0) {
            runOnce(new TextIndexer(db.dataSource(), new IngestLagThrottle(() -> 0)));
        }
    }

    private void retain() throws Exception {
        db.column("INSERT INTO retention_runs DEFAULT VALUES RETURNING id", "");
        runOnce(new RetentionJob(db.dataSource(), new Defaults(400, 7, 90, 1 << 30)));
    }
}
