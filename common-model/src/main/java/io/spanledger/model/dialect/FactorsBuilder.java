package io.spanledger.model.dialect;

import io.spanledger.model.money.Money;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.usage.FactorSources;
import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.Units;
import io.spanledger.model.usage.UsageGap;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects the {@link PriceFactors} of a span. The first value given for a factor stands, and null gives none. */
final class FactorsBuilder {
    private static final String OWN = "spanledger";
    private static final String OWN_USAGE = OWN + ".usage.";
    private static final BigDecimal MAX_QUANTITY = BigDecimal.valueOf(1_000_000_000);
    private static final int MAX_UNITS = 32;

    private final Map<String, String> modifiers = new TreeMap<>();
    private final Map<String, BigDecimal> quantities = new TreeMap<>();
    private final List<PriceFactors.Step> steps = new ArrayList<>();
    private final Set<UsageGap> gaps = EnumSet.noneOf(UsageGap.class);

    /** Takes the name of a {@link Modifier}. */
    void modifier(String name, @Nullable String value) {
        if (value != null) {
            modifiers.putIfAbsent(name, value);
        }
    }

    /** Takes the name of a {@link Unit}. On a span that is no model call, it is added to the call above. */
    void quantity(String unit, @Nullable BigDecimal quantity) {
        if (quantity != null
                && quantity.signum() > 0
                && quantity.compareTo(MAX_QUANTITY) <= 0
                && quantities.size() < MAX_UNITS) {
            quantities.putIfAbsent(unit, Money.plain(Money.round(quantity)));
        }
    }

    void steps(List<PriceFactors.Step> stated) {
        if (steps.isEmpty()) {
            steps.addAll(stated);
        }
    }

    boolean hasSteps() {
        return !steps.isEmpty();
    }

    void gap(UsageGap gap) {
        gaps.add(gap);
    }

    /** Reads the attributes by which an application states what its SDK does not export. */
    void readOwn(Attributes sent) {
        if (sent.hasNamespace(OWN)) {
            Units.MODIFIERS.forEach(modifier -> modifier(modifier.name(), sent.text(OWN + '.' + modifier.name())));
            sent.under(OWN_USAGE).forEachEntry((unit, quantity) -> {
                if (Units.isValidName(unit)) {
                    quantity(unit, Attributes.numberOf(quantity));
                }
            });
        }
    }

    /** Reads the places that {@link Units} lists. What the provider says it served comes before what was asked for. */
    void readDeclared(Attributes sent, @Nullable ProviderReply reply) {
        for (Modifier modifier : Units.MODIFIERS) {
            modifier(modifier.name(), stated(modifier.sources(), sent, reply));
        }
        for (Unit unit : Units.BESIDE_TOKENS) {
            quantity(unit.name(), Attributes.parseNumber(stated(unit.sources(), sent, reply)));
        }
    }

    PriceFactors build() {
        if (modifiers.isEmpty() && quantities.isEmpty() && steps.isEmpty() && gaps.isEmpty()) {
            return PriceFactors.NONE;
        }
        Map<String, String> special = new TreeMap<>();
        modifiers.forEach((name, value) -> Units.modifierNamed(name)
                .map(modifier -> modifier.canonical(value))
                .ifPresent(word -> special.put(name, word)));
        return new PriceFactors(special, quantities, steps, gaps);
    }

    private static @Nullable String stated(FactorSources sources, Attributes sent, @Nullable ProviderReply reply) {
        String value = sources.served(sent);
        if (value == null && reply != null) {
            value = sources.replied(reply.body(), reply.usageObject());
        }
        return value != null ? value : sources.requested(sent);
    }
}
