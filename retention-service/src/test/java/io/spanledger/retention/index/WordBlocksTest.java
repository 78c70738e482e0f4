package io.spanledger.retention.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.search.BlockWords;
import io.spanledger.model.search.SearchTerm;
import io.spanledger.model.search.WordBloomFilter;
import io.spanledger.retention.JobTestBase;
import io.spanledger.runtime.job.Job;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.LogFields;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.filter.WordBlockSearch;
import io.spanledger.store.plan.Planner;
import io.spanledger.store.plan.Query;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.write.ExpiredDataRemover;
import io.spanledger.store.write.TraceEraser;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The blocks narrow a search for rare words, and never change its result. */
class WordBlocksTest extends JobTestBase {
    private final List<TestTrace> traces = new ArrayList<>();

    @Test
    void narrowsASearchOfTracesToThoseThatMayHaveARareWord() throws Exception {
        writeTraces(4_000);
        db.write(project, TestTrace.failed(traces.get(7).span(2, 1, "ledgerdiff")));
        index();

        assertThat(candidates(inTraces("absent")))
                .hasValueSatisfying(count -> assertThat(count).isLessThan(20));
        assertThat(candidates(inTraces("order1234")))
                .hasValueSatisfying(count -> assertThat(count).isBetween(1, 30));
        assertThat(candidates(inTraces("refund"))).isEmpty();
        assertThat(Stream.of("absent", "order1234", "ledgerdiff", "broke", "refund")
                        .map(word -> found(inTraces(word))))
                .containsExactly(0, 1, 1, 1, 4_000);
        assertThat(found(new Filter.Any(List.of(inTraces("order5"), inTraces("absent"), inTraces("order6")))))
                .isEqualTo(2);
        assertThat(found(Filter.all(inTraces("order5"), inTraces("refund")))).isOne();
        assertThat(found(new Filter.Not(inTraces("order5")))).isEqualTo(3_999);
    }

    @Test
    void findsWhatHasNotReachedABlockOrIsTooLongToIndex() throws Exception {
        writeTraces(4_000);
        index();

        db.write(project, new TestTrace().asking("fresh"), new TestTrace().asking("x ".repeat(600_000) + "haystack"));

        for (Job next : List.of(new TextIndexer(db.dataSource(), unthrottled()), blockIndexer())) {
            assertThat(candidates(inTraces("fresh"))).isPresent();
            assertThat(List.of(found(inTraces("fresh")), found(inTraces("haystack"))))
                    .containsExactly(1, 1);
            run(next);
        }
        writeTraces(300);
        index();
        assertThat(candidates(inTraces("haystack"))).isPresent();
        assertThat(List.of(found(inTraces("fresh")), found(inTraces("haystack"))))
                .containsExactly(1, 1);
    }

    @Test
    void findsWhatAGrowingTraceHasJustGot() throws Exception {
        writeTraces(4_000);
        TestTrace agent = new TestTrace();
        db.write(
                project,
                Instant.now(),
                IntStream.range(2, 300)
                        .mapToObj(id -> agent.span(id, 1, "step"))
                        .toList());
        db.write(project, agent.chat(400, 1, 1, 1, "gen_ai.input.messages", "early"));
        index();

        db.write(project, agent.chat(401, 1, 1, 1, "gen_ai.input.messages", "late"), agent.span(402, 1, "ledgerdiff"));

        assertThat(db.number("SELECT count(*) FROM growing_traces WHERE :project AND due IS NOT NULL", project))
                .isOne();
        for (String words : List.of("late", "ledgerdiff", "early late")) {
            Filter byIndex = new Filter.MayHaveTerms(TraceFields.ID, SearchTerm.parse(words));
            assertThat(found(Filter.all(byIndex, inTraces(words)))).as(words).isOne();
        }
    }

    @Test
    void aDeletedTraceLeavesNoWordBehind() throws Exception {
        writeTraces(600);
        index();
        assertThat(blocksWith("order17", BlockWords.Kind.TRACES)).isOne();

        new TraceEraser(db.dataSource()).erase(project, List.of(traces.get(17).uuid()), List.of());

        assertThat(blocksWith("order17", BlockWords.Kind.TRACES)).isZero();
        assertThat(found(inTraces("order18"))).isOne();
        index();
        assertThat(blocksWith("order17", BlockWords.Kind.TRACES)).isZero();
        assertThat(blocksWith("order18", BlockWords.Kind.TRACES)).isOne();
    }

    @Test
    void narrowsASearchOfLogRecords() throws Exception {
        TestTrace trace = new TestTrace();
        db.write(project, TestSignals.logs(logs(2_000, Instant.now().minus(Duration.ofDays(40)))));
        db.write(project, TestSignals.logs(TestSignals.message(trace, "gen_ai.user.message", "private")));
        db.write(project, TestSignals.logs(logs(100, Instant.now())));
        assertThat(found(LogFields.TABLE, inLogs("line500"))).isOne();

        index();
        db.compress();

        assertThat(candidates(LogFields.TABLE, inLogs("line500")))
                .hasValueSatisfying(count -> assertThat(count).isBetween(1, 256));
        assertThat(candidates(LogFields.TABLE, inLogs("started"))).isEmpty();
        assertThat(Stream.of("line500", "line50", "absent", "private")
                        .map(word -> found(LogFields.TABLE, inLogs(word))))
                .containsExactly(1, 2, 0, 1);
        assertThat(blocksWith("private", BlockWords.Kind.LOGS)).isOne();

        new TraceEraser(db.dataSource()).erase(project, List.of(trace.uuid()), List.of());
        assertThat(blocksWith("private", BlockWords.Kind.LOGS)).isZero();

        new ExpiredDataRemover(db.dataSource(), project)
                .removeTraces(Instant.now().minus(Duration.ofDays(30)));
        index();
        assertThat(db.number("SELECT sum(size) FROM word_blocks WHERE :project AND of_logs", project))
                .isEqualTo(100);
        assertThat(found(LogFields.TABLE, inLogs("line50"))).isOne();
    }

    @Test
    void takesInTheLogRecordsThatTheFirstReleaseWrites() throws Exception {
        db.write(project, TestSignals.logs(logs(1, Instant.now())));

        db.execute(Sql.of("""
                INSERT INTO logs (id, time, received_at, position, project, severity, size, resource, scope, inputs, outputs, others, body)
                SELECT gen_random_uuid(), time, 1, 0, project, 0, size, resource, scope, inputs, outputs, others, body FROM logs WHERE project = :key""").with("key", db.projectKey(project)));

        assertThat(db.number(
                        "SELECT count(*) FROM logs WHERE :project AND id IN (SELECT unnest(members) FROM word_blocks)",
                        project))
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8})
    void takesInATraceThatTheFirstReleaseIndexes(int filterBytes) throws Exception {
        db.write(project, new TestTrace().asking("refund"));

        db.execute(Sql.of("INSERT INTO trace_words SELECT trace_id, project, :bits FROM traces WHERE project = :key")
                .with("bits", new byte[filterBytes])
                .with("key", db.projectKey(project)));
        run(blockIndexer());

        assertThat(db.column("SELECT size FROM word_blocks WHERE :project AND NOT outdated", project))
                .containsExactly("1");
        assertThat(found(new Filter.MayHaveTerms(TraceFields.ID, SearchTerm.parse("refund"))))
                .isOne();
    }

    private void writeTraces(int count) throws Exception {
        for (int done = 0; done < count; done += 100) {
            List<Span.Builder> spans = new ArrayList<>();
            for (int i = 0; i < 100; i++) {
                TestTrace trace = new TestTrace();
                spans.add(trace.asking("refund order" + traces.size()));
                traces.add(trace);
            }
            db.write(project, Instant.now(), spans);
        }
    }

    private static LogRecord.Builder[] logs(int count, Instant from) {
        return IntStream.range(0, count)
                .mapToObj(i -> LogRecord.newBuilder()
                        .setTimeUnixNano(Times.nanos(from.plusMillis(i)))
                        .setBody(AnyValue.newBuilder().setStringValue("started line" + i)))
                .toArray(LogRecord.Builder[]::new);
    }

    private void index() throws Exception {
        run(new TextIndexer(db.dataSource(), unthrottled()));
        run(blockIndexer());
    }

    private static Job blockIndexer() {
        return new WordBlockIndexer(db.dataSource(), unthrottled());
    }

    private long blocksWith(String word, BlockWords.Kind kind) throws SQLException {
        int number = kind.numberOf(WordBloomFilter.words(word)[0]);
        return db.number("SELECT count(*) FROM word_blocks WHERE :project AND " + number + " = ANY(words)", project);
    }

    private static Filter inTraces(String words) {
        return new Filter.All(SearchTerm.parse(words).stream()
                .<Filter>map(term -> new Filter.Any(
                        Stream.of(TraceFields.ALL_INPUTS, TraceFields.ALL_NAMES, TraceFields.ERROR_MESSAGE)
                                .<Filter>map(field -> new Filter.HasTerm(field, term))
                                .toList()))
                .toList());
    }

    private static Filter inLogs(String word) {
        return new Filter.HasTerm(LogFields.CONTENTS, new SearchTerm(word));
    }

    private Optional<Integer> candidates(Filter filter) {
        return candidates(TraceFields.TABLE, filter);
    }

    /** Empty if the search is not narrowed. */
    private Optional<Integer> candidates(Table table, Filter filter) {
        return narrowed(table, filter)
                .conjuncts()
                .findFirst()
                .filter(Filter.AnyOf.class::isInstance)
                .map(listed -> ((Filter.AnyOf) listed).values().size());
    }

    private int found(Filter filter) {
        return found(TraceFields.TABLE, filter);
    }

    private int found(Table table, Filter filter) {
        Query query = Query.of(table, List.of(), project, narrowed(table, filter), List.of(), 10_000);
        return db.database().rows(Planner.rows(query, Rights.EVERYTHING)).size();
    }

    private Filter narrowed(Table table, Filter filter) {
        try (ReadTransaction transaction = db.database().read()) {
            return new WordBlockSearch(transaction).narrow(table, project, filter);
        }
    }
}
