package io.spanledger.model.pricing;

import static java.util.Objects.requireNonNull;

import io.spanledger.model.usage.FactorSources;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.Units;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Tells someone who sets a price what it leaves out, in sentences. */
public final class PriceWarnings {
    private PriceWarnings() {}

    /** Service tiers and fees need no warning: a price that lacks them takes those of the built-in one. */
    public static List<String> of(Price price, BuiltinPrices table, Instant now) {
        List<String> warnings = new ArrayList<>();
        table.priceOf(price.provider(), price.model(), price.hasBegunAt(now) ? now : price.start())
                .ifPresent(builtin -> addMissingRates(price, builtin, warnings));
        Set<String> units = new TreeSet<>(price.perUnit().keySet());
        price.modifiers().forEach(modifier -> units.addAll(modifier.perUnit().keySet()));
        for (String unit : units) {
            if (!isReported(Units.named(unit))) {
                String senders = Units.isDeclared(unit) ? "Most SDKs do not report " : "No SDK reports ";
                warnings.add(senders + unit + ", so send the quantity of each call"
                        + " in the attribute spanledger.usage." + unit + ", or it will not be charged.");
            }
        }
        return warnings;
    }

    private static void addMissingRates(Price price, Price builtin, List<String> warnings) {
        new TreeMap<>(builtin.perMillion()).forEach((type, rate) -> {
            if (!price.perMillion().containsKey(type)) {
                warnings.add(missing(type.key(), dollars(rate) + " per million tokens", insteadOf(type, price)));
            }
        });
        new TreeMap<>(builtin.perUnit()).forEach((unit, rate) -> {
            if (!Units.named(unit).fee() && !price.perUnit().containsKey(unit)) {
                warnings.add(missing(unit, dollars(rate) + " each", "that quantity will not be charged"));
            }
        });
        if (price.tiers().isEmpty() && !price.perMillion().isEmpty()) {
            for (Price.LongContextRates tier : builtin.tiers()) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "The built-in price has other rates above %,d input tokens and this price has no tiers, so"
                                + " longer calls will be charged the same rates as short ones.",
                        tier.aboveInputTokens()));
            }
        }
        if (builtin.modifiers().stream().anyMatch(PriceModifier::isByTheHour)
                && price.modifiers().stream().noneMatch(PriceModifier::isByTheHour)) {
            warnings.add("The built-in price has other rates at some hours and this price has none, so the same rates"
                    + " will be charged all day.");
        }
    }

    private static String missing(String name, String builtinRate, String consequence) {
        return "This price has no rate for " + name + ", which costs " + builtinRate + " in the built-in price, so "
                + consequence + ".";
    }

    private static String insteadOf(TokenType type, Price price) {
        if (price.perMillion().isEmpty()) {
            return "those tokens will not be charged";
        }
        TokenType whole = type;
        while (!price.perMillion().containsKey(whole)) {
            whole = requireNonNull(whole.whole());
        }
        return "those tokens will be charged its " + whole.key() + " rate of "
                + dollars(TokenRates.of(price.perMillion(), whole));
    }

    private static boolean isReported(Unit unit) {
        FactorSources sources = unit.sources();
        return unit.name().equals(Unit.REQUEST)
                || unit.name().equals(Unit.GATEWAY_FEE)
                || !sources.attributes().isEmpty()
                || !sources.inReply().isEmpty()
                || !sources.inUsage().isEmpty()
                || !sources.outputItems().isEmpty();
    }

    private static String dollars(BigDecimal rate) {
        return '$' + rate.toPlainString();
    }
}
