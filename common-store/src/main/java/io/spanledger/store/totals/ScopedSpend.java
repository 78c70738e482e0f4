package io.spanledger.store.totals;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.money.Money;
import io.spanledger.store.access.Rights;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The spend of several scopes, each in a window of its own. Scopes that need the same rollup are summed in one pass over it, so twenty
 * cost little more than one. The caller must be allowed to see costs.
 */
public final class ScopedSpend {
    private static final int ROWS_PER_FETCH = 10_000;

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

    /** What a holder has spent on the calls that have one {@link ScopeKey}. */
    private record Share(String holder, long key, BigDecimal cost) {}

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
                .collect(Collectors.groupingBy(one ->
                        Rollup.fitting(query(new ScopeKey(List.of(scope.apply(one))), List.of(Statistic.COST))
                                .by(groups))));
        Map<A, R> results = new HashMap<>();
        for (List<A> all : byRollup.values()) {
            for (int from = 0; from < all.size(); from += ScopeKey.MAX_SCOPES) {
                List<A> batch = all.subList(from, Math.min(all.size(), from + ScopeKey.MAX_SCOPES));
                List<R> read = reader.apply(batch);
                for (int i = 0; i < batch.size(); i++) {
                    results.put(batch.get(i), read.get(i));
                }
            }
        }
        return asked.stream().map(one -> requireNonNull(results.get(one))).toList();
    }

    private List<Total> readTotals(List<Scope> scopes) {
        ScopeKey key = new ScopeKey(scopes);
        AggregateQuery query = query(key, List.of(Statistic.COST, Statistic.UNPRICED, Statistic.ESTIMATED));
        List<Row> rows = transaction.rows(grouped(query, key));
        List<Total> found = new ArrayList<>();
        for (int scope = 0; scope < scopes.size(); scope++) {
            Total total = new Total(BigDecimal.ZERO, 0, 0);
            for (Row row : rows) {
                if (key.isIn(row.getLong("extra"), scope)) {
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
        ScopeKey key = new ScopeKey(requests.stream().map(RankingRequest::scope).toList());
        BigDecimal least = Collections.min(requests.stream()
                .map(request -> request.minimum().min(request.amount()))
                .toList());
        Sql sql = (least.signum() > 0 ? HOLDERS_THAT_REACH.with("least", least) : HOLDERS)
                .with("groups", grouped(query(key, List.of(Statistic.COST)).by(List.of(per)), key));
        List<HolderRanking> rankings = requests.stream()
                .map(request -> new HolderRanking(request, limit))
                .toList();

        List<Share> shares = new ArrayList<>();
        try (ReadTransaction.RowCursor cursor = transaction.openCursor(sql)) {
            do {
                for (Row row : cursor.next(ROWS_PER_FETCH)) {
                    Share share = new Share(row.getString(0), row.getLong(1), row.getBigDecimal(2));
                    if (!shares.isEmpty() && !shares.get(0).holder().equals(share.holder())) {
                        rank(shares, key, rankings);
                        shares.clear();
                    }
                    shares.add(share);
                }
            } while (cursor.hasMore());
        }
        rank(shares, key, rankings);
        return rankings.stream().map(HolderRanking::result).toList();
    }

    /** Takes all shares of one holder. It has no place in a scope in which it has no call. */
    private static void rank(List<Share> shares, ScopeKey key, List<HolderRanking> rankings) {
        for (int i = 0; i < rankings.size(); i++) {
            BigDecimal spent = null;
            for (Share share : shares) {
                if (key.isIn(share.key(), i)) {
                    spent = spent == null ? share.cost() : spent.add(share.cost());
                }
            }
            if (spent != null) {
                rankings.get(i).add(shares.get(0).holder(), spent);
            }
        }
    }

    private AggregateQuery query(ScopeKey key, List<Statistic> statistics) {
        return AggregateQuery.of(key.calls(projects), statistics);
    }

    private Sql grouped(AggregateQuery query, ScopeKey key) {
        return totals.segmentedSql(query, key.segments(), key.expression(projects));
    }
}
