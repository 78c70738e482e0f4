package io.spanledger.store.totals;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.money.Money;
import io.spanledger.store.access.Rights;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The spend of several scopes, each in a window of its own. Scopes that need the same rollup are summed in one pass over it, so twenty
 * cost little more than one. The caller must be allowed to see costs.
 */
public final class ScopedSpend {
    /** The rows are grouped by the set of scopes that they are in, which has a bit for each. */
    private static final int REQUESTS_PER_STATEMENT = 32;

    private static final int ROWS_PER_FETCH = 10_000;

    private static final Sql BIT = Sql.of("CASE WHEN :condition THEN :bit::bigint ELSE 0 END");
    private static final Sql IN_SEGMENTS = Sql.of("c.segment BETWEEN :first AND :last");
    private static final Sql HOLDERS = Sql.of("SELECT d0, extra, s0 FROM (:groups) holders WHERE d0 <> '' ORDER BY d0");

    /** No holder has spent more in one scope than in all together. */
    private static final Sql HOLDERS_THAT_REACH = Sql.of("""
        SELECT d0, extra, s0 FROM (
          SELECT *, sum(greatest(s0, 0)) OVER (PARTITION BY d0) AS most FROM (:groups) holders WHERE d0 <> '') summed
        WHERE most >= :least::numeric ORDER BY d0""");

    private final ReadTransaction transaction;
    private final Totals totals;
    private final List<Integer> projects;

    /** Takes the projects' keys. */
    public ScopedSpend(ReadTransaction transaction, List<Integer> projects) {
        this.transaction = transaction;
        this.projects = projects;
        totals = new Totals(transaction, Rights.EVERYTHING);
    }

    /** The window must not be empty. */
    public record Scope(TimeWindow during, Filter filter) {}

    public record Total(BigDecimal cost, long unpricedCalls, long estimatedCalls) {}

    /** Asks for the holders in a scope that have spent the minimum, and for a count of those that have spent the amount. */
    public record RankingRequest(Scope scope, BigDecimal minimum, BigDecimal amount) {}

    /** The top has what each holder has spent, the most first. */
    public record Ranking(Map<String, BigDecimal> top, int reachedAmount) {}

    /** What a holder has spent on the calls that are in just this set of scopes. */
    private record Share(String holder, long scopes, BigDecimal cost) {}

    /** In the order of the scopes. */
    public List<Total> totals(List<Scope> scopes) {
        return inBatches(scopes, scope -> scope, List.of(), this::readTotals);
    }

    /** In the order of the requests. A holder is a value of the dimension, so calls without one are left out. */
    public List<Ranking> rankings(Dimension per, List<RankingRequest> requests, int limit) {
        return inBatches(requests, RankingRequest::scope, List.of(per), batch -> readRankings(per, batch, limit));
    }

    private <A, R> List<R> inBatches(
            List<A> asked, Function<A, Scope> scope, List<Dimension> groups, Function<List<A>, List<R>> reader) {
        Map<Optional<Rollup>, List<A>> byRollup = asked.stream()
                .distinct()
                .collect(Collectors.groupingBy(
                        one -> Rollup.fitting(query(List.of(scope.apply(one)), List.of(Statistic.COST))
                                .by(groups))));
        Map<A, R> results = new HashMap<>();
        for (List<A> all : byRollup.values()) {
            for (int from = 0; from < all.size(); from += REQUESTS_PER_STATEMENT) {
                List<A> batch = all.subList(from, Math.min(all.size(), from + REQUESTS_PER_STATEMENT));
                List<R> read = reader.apply(batch);
                for (int i = 0; i < batch.size(); i++) {
                    results.put(batch.get(i), read.get(i));
                }
            }
        }
        return asked.stream().map(one -> requireNonNull(results.get(one))).toList();
    }

    private List<Total> readTotals(List<Scope> scopes) {
        AggregateQuery query = query(scopes, List.of(Statistic.COST, Statistic.UNPRICED, Statistic.ESTIMATED));
        List<Row> rows = totals.rows(bySetOfScopes(query, scopes), query);
        List<Total> found = new ArrayList<>();
        for (int scope = 0; scope < scopes.size(); scope++) {
            Total total = new Total(BigDecimal.ZERO, 0, 0);
            for (Row row : rows) {
                if (isIn(row.getLong("extra"), scope)) {
                    AggregateRow part = new AggregateRow(query, row);
                    total = new Total(
                            Money.plain(total.cost().add(part.total(Statistic.COST))),
                            total.unpricedCalls() + part.count(Statistic.UNPRICED),
                            total.estimatedCalls() + part.count(Statistic.ESTIMATED));
                }
            }
            found.add(total);
        }
        return found;
    }

    /** The holders come one after another, so only the top of each ranking is in memory. */
    private List<Ranking> readRankings(Dimension per, List<RankingRequest> requests, int limit) {
        List<Scope> scopes =
                requests.stream().map(RankingRequest::scope).distinct().toList();
        BigDecimal least = Collections.min(requests.stream()
                .map(request -> request.minimum().min(request.amount()))
                .toList());
        Sql sql = (least.signum() > 0 ? HOLDERS_THAT_REACH.with("least", least) : HOLDERS)
                .with(
                        "groups",
                        bySetOfScopes(query(scopes, List.of(Statistic.COST)).by(List.of(per)), scopes));
        List<HolderRanking> rankings = requests.stream()
                .map(request -> new HolderRanking(request, limit))
                .toList();
        int[] scopeOf = requests.stream()
                .mapToInt(request -> scopes.indexOf(request.scope()))
                .toArray();
        List<Share> shares = new ArrayList<>();
        try (ReadTransaction.RowCursor cursor = transaction.openCursor(sql)) {
            do {
                for (Row row : cursor.next(ROWS_PER_FETCH)) {
                    Share share = new Share(row.getString(0), row.getLong(1), row.getBigDecimal(2));
                    if (!shares.isEmpty() && !shares.get(0).holder().equals(share.holder())) {
                        rank(shares, scopeOf, rankings);
                        shares.clear();
                    }
                    shares.add(share);
                }
            } while (cursor.hasMore());
        }
        rank(shares, scopeOf, rankings);
        return rankings.stream().map(HolderRanking::result).toList();
    }

    /** Takes all shares of one holder. It has no place in a scope in which it has no call. */
    private static void rank(List<Share> shares, int[] scopeOf, List<HolderRanking> rankings) {
        for (int i = 0; i < rankings.size(); i++) {
            BigDecimal spent = null;
            for (Share share : shares) {
                if (isIn(share.scopes(), scopeOf[i])) {
                    spent = spent == null ? share.cost() : spent.add(share.cost());
                }
            }
            if (spent != null) {
                rankings.get(i).add(shares.get(0).holder(), spent);
            }
        }
    }

    private static boolean isIn(long scopes, int scope) {
        return (scopes & (1L << scope)) != 0;
    }

    private AggregateQuery query(List<Scope> scopes, List<Statistic> statistics) {
        List<TimeWindow> segments = segments(scopes);
        List<Filter> filters = scopes.stream().map(Scope::filter).distinct().toList();
        return AggregateQuery.of(
                new CallFilter(
                        projects,
                        new TimeWindow(
                                segments.get(0).from(),
                                segments.get(segments.size() - 1).to()),
                        filters.size() == 1 ? filters.get(0) : new Filter.Any(filters)),
                statistics);
    }

    /** Cuts the time at each start and end of a window, so that every window is a run of whole segments. */
    private static List<TimeWindow> segments(List<Scope> scopes) {
        List<Instant> cuts = scopes.stream()
                .flatMap(
                        scope -> Stream.of(scope.during().from(), scope.during().to()))
                .distinct()
                .sorted()
                .toList();
        return IntStream.range(1, cuts.size())
                .mapToObj(i -> new TimeWindow(cuts.get(i - 1), cuts.get(i)))
                .toList();
    }

    private Sql bySetOfScopes(AggregateQuery query, List<Scope> scopes) {
        List<TimeWindow> segments = segments(scopes);
        List<Instant> starts = segments.stream().map(TimeWindow::from).toList();
        List<Instant> ends = segments.stream().map(TimeWindow::to).toList();
        List<Sql> bits = new ArrayList<>();
        for (Scope scope : scopes) {
            Sql during = IN_SEGMENTS
                    .with("first", Sql.literal(starts.indexOf(scope.during().from())))
                    .with("last", Sql.literal(ends.indexOf(scope.during().to())));
            bits.add(BIT.with("bit", Sql.literal(1L << bits.size()))
                    .with(
                            "condition",
                            Sql.and(during, TotalsSql.condition(scope.filter(), projects, Rights.EVERYTHING))));
        }
        // The query's filter already reads the columns of every scope.
        return totals.segmentedSql(query, segments, new LedgerExpression(Sql.join(" + ", bits), List.of()));
    }
}
