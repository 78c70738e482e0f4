package io.spanledger.store.totals;

import io.spanledger.model.money.Money;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the holders that have spent the most in one scope, out of any number. Of equal ones, the earlier comes first. It sorts
 * its candidates now and then, because a heap is slow when each holder has spent more than those before it.
 */
final class HolderRanking {
    private final ScopedSpend.RankingRequest request;
    private final int limit;
    private final List<Holder> candidates = new ArrayList<>();

    /** What the last holder of a full ranking has spent. */
    private @Nullable BigDecimal cutoff;

    private int reachedAmount;

    private record Holder(String name, BigDecimal spent) {}

    HolderRanking(ScopedSpend.RankingRequest request, int limit) {
        this.request = request;
        this.limit = limit;
    }

    void add(String name, BigDecimal spent) {
        if (spent.compareTo(request.amount()) >= 0) {
            reachedAmount++;
        }
        if (cutoff == null ? spent.compareTo(request.minimum()) >= 0 : spent.compareTo(cutoff) > 0) {
            candidates.add(new Holder(name, spent));
            if (candidates.size() >= 4L * limit) {
                keepTop();
            }
        }
    }

    private void keepTop() {
        candidates.sort((one, other) -> other.spent().compareTo(one.spent()));
        if (candidates.size() > limit) {
            candidates.subList(limit, candidates.size()).clear();
            cutoff = candidates.get(limit - 1).spent();
        }
    }

    ScopedSpend.Ranking result() {
        keepTop();
        Map<String, BigDecimal> mostFirst = new LinkedHashMap<>();
        candidates.forEach(holder -> mostFirst.put(holder.name(), Money.plain(holder.spent())));
        return new ScopedSpend.Ranking(mostFirst, reachedAmount);
    }
}
