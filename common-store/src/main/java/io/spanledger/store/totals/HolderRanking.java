package io.spanledger.store.totals;

import io.spanledger.model.money.Money;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.PriorityQueue;

/** Keeps the holders that have spent the most in one scope, out of any number. Of equal ones, the earlier comes first. */
final class HolderRanking {
    private static final Comparator<Holder> LEAST_FIRST =
            Comparator.comparing(Holder::spent).thenComparing(Holder::place, Comparator.reverseOrder());

    private final ScopedSpend.RankingRequest request;
    private final int limit;
    private final PriorityQueue<Holder> top = new PriorityQueue<>(LEAST_FIRST);
    private int seen;
    private int reachedAmount;

    private record Holder(String name, BigDecimal spent, int place) {}

    HolderRanking(ScopedSpend.RankingRequest request, int limit) {
        this.request = request;
        this.limit = limit;
    }

    void add(String name, BigDecimal spent) {
        if (spent.compareTo(request.amount()) >= 0) {
            reachedAmount++;
        }
        if (top.size() < limit
                ? spent.compareTo(request.minimum()) >= 0
                : spent.compareTo(top.element().spent()) > 0) {
            top.add(new Holder(name, spent, seen++));
            if (top.size() > limit) {
                top.remove();
            }
        }
    }

    ScopedSpend.Ranking result() {
        Map<String, BigDecimal> mostFirst = new LinkedHashMap<>();
        top.stream()
                .sorted(LEAST_FIRST.reversed())
                .forEach(holder -> mostFirst.put(holder.name(), Money.plain(holder.spent())));
        return new ScopedSpend.Ranking(mostFirst, reachedAmount);
    }
}
