package io.spanledger.model.change;

import io.spanledger.model.money.Money;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import java.util.function.BiFunction;

/** The parts of the difference between two periods' costs. They add up to it exactly. */
public record CostEffects(
        BigDecimal volume, BigDecimal tokensPerCall, BigDecimal modelMix, BigDecimal caching, BigDecimal price) {
    /**
     * Goes from the earlier cost to the later one by changing one thing at a time: the number of calls, their models,
     * their tokens, their caching and last the rates. Each effect is one step. The keys stand for the models.
     */
    public static <K> CostEffects between(Map<K, ModelSpend> before, Map<K, ModelSpend> now) {
        BigDecimal start = cost(before.values());
        BigDecimal end = cost(now.values());
        long callsBefore = calls(before.values());
        BigDecimal withVolume = callsBefore == 0
                ? end
                : Money.round(ModelSpend.scaled(
                        start, BigDecimal.valueOf(calls(now.values())), BigDecimal.valueOf(callsBefore)));
        BigDecimal withMix = step(before, now, ModelSpend::withCallsOf);
        BigDecimal withTokens = step(before, now, ModelSpend::withTokensOf);
        BigDecimal withCaching = step(before, now, ModelSpend::withCachingOf);
        return new CostEffects(
                Money.plain(withVolume.subtract(start)),
                Money.plain(withTokens.subtract(withMix)),
                Money.plain(withMix.subtract(withVolume)),
                Money.plain(withCaching.subtract(withTokens)),
                Money.plain(end.subtract(withCaching)));
    }

    /** A new model has nothing to be compared with, so it has its final cost from the step of the mix on. */
    private static <K> BigDecimal step(
            Map<K, ModelSpend> before, Map<K, ModelSpend> now, BiFunction<ModelSpend, ModelSpend, BigDecimal> cost) {
        BigDecimal total = BigDecimal.ZERO;
        for (Map.Entry<K, ModelSpend> model : now.entrySet()) {
            ModelSpend earlier = before.get(model.getKey());
            ModelSpend later = model.getValue();
            total = total.add(earlier == null || earlier.calls() == 0 ? later.cost() : cost.apply(earlier, later));
        }
        return Money.round(total);
    }

    private static BigDecimal cost(Collection<ModelSpend> models) {
        return models.stream().map(ModelSpend::cost).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static long calls(Collection<ModelSpend> models) {
        return models.stream().mapToLong(ModelSpend::calls).sum();
    }
}
