package io.spanledger.model.usage;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All that a call's price depends on, besides its model, its time and its token counts.
 *
 * @param modifiers the value of each {@link Modifier} that is not at its standard
 * @param quantities by the name of a {@link Unit} that is not a token type
 * @param steps the model requests that the provider made within the call, if it lists them
 */
public record PriceFactors(
        Map<String, String> modifiers, Map<String, BigDecimal> quantities, List<Step> steps, Set<UsageGap> gaps) {
    public static final PriceFactors NONE = new PriceFactors(Map.of(), Map.of(), List.of(), Set.of());

    /**
     * One request within a call, such as a compaction. Each is long or short context by itself.
     *
     * @param model null for the call's own model, and then the call's token counts include these. Those of another
     *     model, such as an advisor, are not in them
     */
    public record Step(@Nullable String model, Usage usage) {}

    public boolean isEmpty() {
        return modifiers.isEmpty() && quantities.isEmpty() && steps.isEmpty() && gaps.isEmpty();
    }

    public PriceFactors withGaps(Set<UsageGap> others) {
        return others.equals(gaps) ? this : new PriceFactors(modifiers, quantities, steps, others);
    }

    /** What two descriptions of one call know together. The gaps stay those of this one. */
    public PriceFactors completedBy(PriceFactors other) {
        return combine(other, BigDecimal::max, other.steps.size() > steps.size() ? other.steps : steps);
    }

    /** With the quantities of another part of the same call added. */
    public PriceFactors plus(PriceFactors other) {
        return combine(other, BigDecimal::add, steps);
    }

    private PriceFactors combine(PriceFactors other, BinaryOperator<BigDecimal> quantity, List<Step> allSteps) {
        if (other.isEmpty()) {
            return this;
        }
        Map<String, String> allModifiers = new TreeMap<>(other.modifiers);
        allModifiers.putAll(modifiers);
        Map<String, BigDecimal> allQuantities = new TreeMap<>(quantities);
        other.quantities.forEach((unit, stated) -> allQuantities.merge(unit, stated, quantity));
        return new PriceFactors(allModifiers, allQuantities, allSteps, gaps);
    }
}
