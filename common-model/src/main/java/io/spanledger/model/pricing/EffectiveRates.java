package io.spanledger.model.pricing;

import io.spanledger.model.usage.Modifier;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.Units;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The rates that a price gives one call. Where the price says nothing about the call's tier or about a fee, the
 * built-in price of the same model does.
 */
final class EffectiveRates {
    private final Price price;
    private final List<Price> builtin;
    private final List<Rule> rules = new ArrayList<>();
    private final Set<String> unmatched;

    private record Rule(PriceModifier modifier, Price price) {}

    /** Takes the built-in prices that are in force, best first. */
    EffectiveRates(Price price, List<Price> builtin, Map<String, String> modifiers, Instant start) {
        this.price = price;
        this.builtin = builtin;
        unmatched = new HashSet<>(modifiers.keySet());
        addRules(price, modifiers, start, modifier -> true);
        for (int i = 0; i < builtin.size() && !unmatched.isEmpty(); i++) {
            Set<String> open = Set.copyOf(unmatched);
            addRules(
                    builtin.get(i),
                    modifiers,
                    start,
                    modifier -> !Collections.disjoint(open, modifier.when().keySet()));
        }
    }

    /** Of a request with that many input tokens. Empty if the model is not billed by the token. */
    Map<TokenType, BigDecimal> perMillion(long inputTokens) {
        Map<TokenType, BigDecimal> rates = price.ratesAt(inputTokens);
        for (int i = 0; i < rules.size() && !rates.isEmpty(); i++) {
            rates = rules.get(i).modifier().apply(rates, rules.get(i).price().perMillion());
        }
        return rates;
    }

    @Nullable
    BigDecimal perUnit(Unit unit) {
        BigDecimal rate = price.perUnit().get(unit.name());
        for (Rule rule : rules) {
            if (rule.price().equals(price)) {
                rate = rule.modifier().perUnit().getOrDefault(unit.name(), rate);
            }
        }
        for (int i = 0; rate == null && unit.fee() && i < builtin.size(); i++) {
            rate = builtin.get(i).perUnit().get(unit.name());
        }
        return rate != null ? rate : unit.rate();
    }

    /** Whether the call has a modifier that surely changes its price, and nothing says by how much. */
    boolean lacksModifier() {
        for (String name : unmatched) {
            if (Units.modifierNamed(name).map(Modifier::changesEveryPrice).orElse(false)) {
                return true;
            }
        }
        return false;
    }

    private void addRules(Price source, Map<String, String> modifiers, Instant start, Predicate<PriceModifier> wanted) {
        for (PriceModifier modifier : source.modifiers()) {
            if (modifier.appliesTo(modifiers, start) && wanted.test(modifier)) {
                rules.add(new Rule(modifier, source));
                unmatched.removeAll(modifier.when().keySet());
            }
        }
    }
}
