package io.spanledger.store.totals;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.store.access.Rights;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.testing.OnEachDatabase;
import io.spanledger.store.testing.TestTrace;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Scopes that are summed together have what a query of the ledger gives for each. */
class ScopedSpendTest extends OnEachDatabase {
    private static final Instant START = Instant.parse("2026-03-04T10:30:00Z");
    private static final List<TimeWindow> WINDOWS = List.of(
            new TimeWindow(START.minusSeconds(300_000), START.plusSeconds(300_000)),
            new TimeWindow(START.plusSeconds(5_000), START.plusSeconds(91_400)),
            new TimeWindow(START.plusSeconds(48_600), START.plusSeconds(135_000)));
    private static final BigDecimal AMOUNT = new BigDecimal("0.005");
    private static final int LIMIT = 3;

    /** They need several rollups and the ledger, and more than one statement. */
    private static final List<Filter> FILTERS = Stream.concat(
                    Stream.<Map<Dimension, List<String>>>of(
                            Map.of(),
                            Map.of(Dimension.TEAM, List.of("t0")),
                            Map.of(Dimension.TEAM, List.of("t1", "t2")),
                            Map.of(Dimension.MODEL, List.of("unknown")),
                            Map.of(Dimension.MODEL, List.of(TestTrace.MODEL), Dimension.TEAM, List.of("t0")),
                            Map.of(Dimension.SESSION, List.of("s1")),
                            Map.of()),
                    IntStream.range(0, 35).mapToObj(user -> Map.of(Dimension.USER, List.of("u" + user))))
            .map(Dimension::filter)
            .toList();

    private static final List<ScopedSpend.Scope> SCOPES = IntStream.range(0, FILTERS.size())
            .mapToObj(i -> new ScopedSpend.Scope(WINDOWS.get(i == 6 ? 1 : i % WINDOWS.size()), FILTERS.get(i)))
            .toList();

    @Test
    void eachScopeHasItsOwnTotalsAndRanking() throws Exception {
        Random random = new Random(1);
        List<Span.Builder> spans = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            String model = i % 7 == 0 ? "unknown" : TestTrace.MODEL;
            spans.add(new TestTrace(START.plusSeconds(random.nextInt(200_000)))
                    .span(
                            1,
                            0,
                            "chat",
                            "gen_ai.operation.name",
                            "chat",
                            "gen_ai.usage.input_tokens",
                            1000L * random.nextInt(1, 3),
                            "gen_ai.request.model",
                            model,
                            "team",
                            "t" + i % 3,
                            "session.id",
                            "s" + i % 2,
                            i % 9 == 0 ? "other" : "user.id",
                            "u" + random.nextInt(12)));
        }
        db.write(project, Instant.now(), spans);
        List<Integer> projects = List.of(db.projectKey(project));

        try (ReadTransaction transaction = db.database().read()) {
            Totals ledger = new Totals(transaction, Rights.EVERYTHING);
            ScopedSpend spend = new ScopedSpend(transaction, projects);
            List<ScopedSpend.RankingRequest> requests = IntStream.range(0, SCOPES.size())
                    .mapToObj(i -> new ScopedSpend.RankingRequest(
                            SCOPES.get(i),
                            i % 2 == 0 ? BigDecimal.ZERO : AMOUNT,
                            AMOUNT.multiply(BigDecimal.valueOf(1 + i % 4))))
                    .toList();
            List<ScopedSpend.Total> totals = spend.totals(SCOPES);
            List<ScopedSpend.Ranking> rankings = spend.rankings(Dimension.USER, requests, LIMIT);

            assertThat(totals.get(0).unpricedCalls()).isEqualTo(9);
            assertThat(rankings.get(0).reachedAmount()).isGreaterThan(LIMIT);
            for (int i = 0; i < SCOPES.size(); i++) {
                // No daily rollup keeps the last statistic.
                AggregateQuery query = AggregateQuery.of(
                        new CallFilter(
                                projects, SCOPES.get(i).during(), SCOPES.get(i).filter()),
                        Statistic.COST,
                        Statistic.UNPRICED,
                        Statistic.ESTIMATED,
                        Statistic.REASONING_TOKENS);
                AggregateRow all = ledger.total(query);
                assertThat(totals.get(i))
                        .isEqualTo(new ScopedSpend.Total(
                                all.total(Statistic.COST),
                                all.count(Statistic.UNPRICED),
                                all.count(Statistic.ESTIMATED)));
                assertRanking(
                        rankings.get(i),
                        requests.get(i),
                        ledger.groups(query.by(List.of(Dimension.USER)).top(99, Statistic.COST)));
            }
        }
    }

    private static void assertRanking(
            ScopedSpend.Ranking ranking, ScopedSpend.RankingRequest request, List<AggregateRow> groups) {
        List<Map.Entry<String, BigDecimal>> users = groups.stream()
                .filter(row -> row.key(Dimension.USER) != null)
                .map(row -> Map.entry(row.key(Dimension.USER), row.total(Statistic.COST)))
                .toList();
        assertThat(List.copyOf(ranking.top().entrySet()))
                .isEqualTo(users.stream()
                        .filter(user -> user.getValue().compareTo(request.minimum()) >= 0)
                        .limit(LIMIT)
                        .toList());
        assertThat(ranking.reachedAmount())
                .isEqualTo(users.stream()
                        .filter(user -> user.getValue().compareTo(request.amount()) >= 0)
                        .count());
    }
}
