package io.spanledger.retention.rollup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.usage.TokenType;
import io.spanledger.retention.JobTestBase;
import io.spanledger.retention.reprice.RepricingJob;
import io.spanledger.store.access.Rights;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.price.PriceStore;
import io.spanledger.store.price.RepricingStore;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.Metric;
import io.spanledger.store.totals.Rollup;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import io.spanledger.store.write.ExpiredDataRemover;
import io.spanledger.store.write.TraceEraser;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Totals are exact whether or not the rollups have caught up. */
class TotalsTest extends JobTestBase {
    private static final Instant ORIGIN = Instant.parse("2026-03-01T00:00:00Z");
    private static final List<String> MODELS = List.of(TestTrace.MODEL, "gpt-4o-mini", "nobody-knows");
    private static final Map<Dimension, String> COLUMNS = Map.of(
            Dimension.MODEL,
            "model",
            Dimension.USER,
            "user_id",
            Dimension.TEAM,
            "team",
            Dimension.SESSION,
            "session_id",
            Dimension.TAG,
            "tag");

    @Test
    void everyTotalIsTheExactSumOfTheCallsWhateverHappensToThem() throws Exception {
        Random random = new Random(1);
        List<TestTrace> traces = Stream.generate(TestTrace::new).limit(300).toList();
        List<Executable> changes = List.of(
                () -> db.write(
                        project,
                        Instant.now(),
                        traces.subList(0, 200).stream()
                                .map(one -> call(one, random))
                                .toList()),
                // Late, resent and corrected; and last, a root that names the user.
                () -> db.write(
                        project,
                        Instant.now(),
                        traces.subList(150, 300).stream()
                                .map(one -> call(one, random))
                                .toList()),
                () -> db.write(
                        project,
                        new TestTrace(Instant.now().plus(Duration.ofDays(900))).chat(1, 0, 7, 7),
                        new TestTrace().chat(1, 0, 9, 9)),
                () -> {
                    db.compress();
                    db.write(
                            project,
                            Instant.now(),
                            traces.subList(0, 9).stream()
                                    .map(one -> one.span(1, 0, "root", "user.id", "late"))
                                    .toList());
                },
                () -> {
                    db.compress();
                    reprice(project, "nobody-knows");
                },
                () -> {
                    db.compress();
                    new TraceEraser(db.dataSource())
                            .erase(
                                    project,
                                    traces.subList(20, 40).stream()
                                            .map(TestTrace::uuid)
                                            .toList(),
                                    List.of("s1"));
                },
                () -> new ExpiredDataRemover(db.dataSource(), project).removeCalls(ORIGIN.plus(Duration.ofHours(30))));
        for (Executable change : changes) {
            assertDoesNotThrow(change);
            assertExact(random);
            rollUp();
            assertExact(random);
        }
        for (Rollup rollup : Rollup.values()) {
            String past = " WHERE :project AND %s < '" + ORIGIN.plus(Duration.ofDays(9)) + "'";
            assertThat(db.column("SELECT sum(cost) FROM " + rollup.table() + past.formatted("bucket"), project))
                    .doesNotContainNull()
                    .isEqualTo(db.column("SELECT sum(cost) FROM calls" + past.formatted("start_time"), project));
        }
        assertThat(db.number("SELECT count(*) FROM stale_totals WHERE :project AND NOT daily_only", project))
                .isZero();
    }

    @Test
    void totalsStayExactWhileWritersAndRefreshersRace() throws Exception {
        Random random = new Random(2);
        TestTrace resent = new TestTrace();
        AtomicBoolean writing = new AtomicBoolean(true);
        ExecutorService threads = Executors.newFixedThreadPool(2);
        Callable<Void> refresher = () -> {
            while (writing.get()) {
                rollUp();
            }
            return null;
        };
        List<Future<Void>> refreshers = List.of(threads.submit(refresher), threads.submit(refresher));
        for (int i = 0; i < 40; i++) {
            db.write(project, call(new TestTrace(), random), call(resent, random));
        }
        writing.set(false);
        for (Future<Void> done : refreshers) {
            done.get();
        }
        threads.shutdown();
        assertExact(random);
        rollUp();
        assertExact(random);
    }

    @Test
    void percentilesAreWithinTwoPercent() throws Exception {
        Random random = new Random(3);
        db.write(
                project,
                Instant.now(),
                IntStream.range(0, 2000)
                        .mapToObj(i -> call(new TestTrace(), random))
                        .toList());
        rollUp();
        for (Aggregation how : List.of(Aggregation.P50, Aggregation.P95, Aggregation.P99)) {
            Statistic statistic = Metric.LATENCY.statistic(how);
            for (AggregateRow model :
                    totals(AggregateQuery.of(calls(project, new TimeWindow(ORIGIN, Instant.now())), statistic)
                            .by(List.of(Dimension.MODEL)))) {
                String exact =
                        "SELECT percentile_cont(%s) WITHIN GROUP (ORDER BY duration_us) / 1000 FROM calls WHERE :project AND model = '%s'"
                                .formatted(how.fraction(), model.key(Dimension.MODEL));
                assertThat(model.value(statistic))
                        .isCloseTo(new BigDecimal(db.column(exact, project).get(0)), withinPercentage(2));
            }
        }
    }

    private void assertExact(Random random) throws SQLException {
        for (Dimension dimension : new TreeSet<>(COLUMNS.keySet())) {
            Instant from = ORIGIN.plusMillis(random.nextInt(100_000_000));
            for (TimeWindow during : List.of(
                    new TimeWindow(ORIGIN, ORIGIN.plus(Duration.ofDays(50_000))),
                    new TimeWindow(from, from.plusMillis(random.nextInt(300_000_000))))) {
                Interval interval = Interval.parse(
                                List.of("5m", "1h", "1d", "2d").get(random.nextInt(4)))
                        .orElseThrow();
                List<String> expected = db.column(
                        ("SELECT concat_ws(' ', extract(epoch FROM date_bin('%d seconds', start_time, 'epoch'))::bigint, coalesce(%s, 'null'), count(*), sum(input_tokens + output_tokens), trim_scale(sum(cost)))"
                                        + " FROM calls %s WHERE :project AND start_time >= '%s' AND start_time < '%s' GROUP BY date_bin('%1$d seconds', start_time, 'epoch'), %2$s")
                                .formatted(
                                        interval.length().toSeconds(),
                                        COLUMNS.get(dimension),
                                        dimension.equals(Dimension.TAG) ? "LEFT JOIN unnest(tags) tag ON true" : "",
                                        during.from(),
                                        during.to()),
                        project);
                assertThat(totals(AggregateQuery.of(
                                                calls(project, during),
                                                Statistic.CALLS,
                                                Statistic.TOKENS,
                                                Statistic.COST)
                                        .by(List.of(dimension))
                                        .every(interval))
                                .stream()
                                .map(group -> group.time().getEpochSecond() + " " + group.key(dimension) + " "
                                        + group.value(Statistic.CALLS) + " " + group.value(Statistic.TOKENS) + " "
                                        + group.total(Statistic.COST).toPlainString()))
                        .as("%s every %s in %s", dimension, interval, during)
                        .containsExactlyInAnyOrderElementsOf(expected);
            }
        }
    }

    /** Within four days, and with a latency of milliseconds to minutes. */
    private static Span.Builder call(TestTrace in, Random random) {
        long start = Times.nanos(ORIGIN.plusMillis(random.nextInt(4 * 86_400_000)));
        Span.Builder span = in.chat(
                2,
                1,
                random.nextInt(5000),
                random.nextInt(500),
                "gen_ai.response.model",
                MODELS.get(random.nextInt(3)),
                "session.id",
                "s" + random.nextInt(40));
        if (random.nextInt(4) > 0) {
            span.addAllAttributes(TestTrace.attributes(
                    "user.id",
                    "u" + random.nextInt(5),
                    "team",
                    "t" + random.nextInt(2),
                    "tag.tags",
                    List.of("all", "g" + random.nextInt(3))));
        }
        return span.setStartTimeUnixNano(start)
                .setEndTimeUnixNano(start + (long) (1e9 * Math.exp(1.5 * random.nextGaussian())));
    }

    private void rollUp() throws Exception {
        run(new RollupRefresher(db.dataSource(), unthrottled()));
    }

    private void reprice(String project, String model) throws Exception {
        new PriceStore(db.pool())
                .set(
                        project,
                        new Price(
                                model,
                                null,
                                null,
                                Map.of(TokenType.INPUT, BigDecimal.ONE, TokenType.OUTPUT, BigDecimal.TEN),
                                List.of()))
                .await()
                .indefinitely();
        new RepricingStore(db.pool()).request(project, null, null).await().indefinitely();
        run(new RepricingJob(db.dataSource()));
    }

    private List<AggregateRow> totals(AggregateQuery query) {
        try (ReadTransaction transaction = db.database().read()) {
            return new Totals(transaction, Rights.EVERYTHING).groups(query);
        }
    }

    private static CallFilter calls(String project, TimeWindow during) throws SQLException {
        return new CallFilter(List.of(db.projectKey(project)), during, Filter.all());
    }
}
