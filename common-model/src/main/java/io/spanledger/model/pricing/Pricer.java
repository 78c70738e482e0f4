package io.spanledger.model.pricing;

import io.spanledger.model.money.Money;
import io.spanledger.model.money.SentCost;
import io.spanledger.model.pricing.names.CallNames;
import io.spanledger.model.pricing.names.PriceLookupKey;
import io.spanledger.model.span.Labels;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a call cost: the operator's price, or else what the application sent, or else the built-in price.
 * Safe to share between threads, and worth keeping, since it remembers the names that it has resolved.
 */
public final class Pricer {
    private static final int MAX_REMEMBERED = 4096;

    private final PriceTable builtin;
    private final List<PriceTable> custom;
    private final Map<CallNames, PriceCandidates> remembered = new ConcurrentHashMap<>();

    public Pricer(BuiltinPrices builtin) {
        this(builtin.table());
    }

    public Pricer(PriceTable builtin) {
        this(builtin, List.of());
    }

    private Pricer(PriceTable builtin, List<PriceTable> custom) {
        this.builtin = builtin;
        this.custom = custom;
    }

    /** A pricer with these operator prices in place of any that this one has. The first table with a price wins. */
    public Pricer withCustom(List<PriceTable> mostSpecificFirst) {
        return new Pricer(builtin, List.copyOf(mostSpecificFirst));
    }

    public Cost cost(Labels call, Instant start, Usage usage, @Nullable SentCost sent) {
        PriceCandidates candidates = candidates(CallNames.of(call));
        Cost operators = apply(Cost.Source.CUSTOM, candidates.custom(), start, usage);
        SentCost stated = sent != null && sent.total().signum() > 0 ? sent : null;
        // Rates for tokens say nothing about a call that has a cost and no tokens, such as an image.
        if (operators != null && (stated == null || !usage.isEmpty())) {
            return operators;
        }
        Cost listed = apply(Cost.Source.BUILTIN, candidates.builtin(), start, usage);
        if (stated != null) {
            Amounts amounts = split(stated, listed == null ? Amounts.ZERO : listed.amounts(), usage);
            return new Cost(Cost.Source.SENT, amounts, null, List.of());
        }
        return listed == null ? Cost.UNPRICED : listed;
    }

    private PriceCandidates candidates(CallNames names) {
        PriceCandidates candidates = remembered.get(names);
        if (candidates == null) {
            candidates = PriceCandidates.of(PriceLookupKey.of(names), custom, builtin);
            // Senders choose the names, so there may be no end to them. The common ones are soon back.
            if (remembered.size() >= MAX_REMEMBERED) {
                remembered.clear();
            }
            remembered.put(names, candidates);
        }
        return candidates;
    }

    private static @Nullable Cost apply(Cost.Source source, List<Price> bestFirst, Instant start, Usage usage) {
        for (Price price : bestFirst) {
            if (price.hasBegunAt(start)) {
                List<Charge> charges = price.charges(usage);
                return new Cost(source, Amounts.of(charges), price.model(), charges);
            }
        }
        return null;
    }

    /** A total sent without its parts is divided as the list price divides it, or else as the tokens do. */
    private static Amounts split(SentCost sent, Amounts listed, Usage usage) {
        BigDecimal input = sent.input();
        if (input == null) {
            input = listed.total().signum() > 0
                    ? share(sent.total(), listed.input(), listed.total())
                    : share(
                            sent.total(),
                            BigDecimal.valueOf(usage.get(TokenType.INPUT)),
                            BigDecimal.valueOf(usage.total()));
        }
        return Amounts.of(input, sent.total().subtract(input));
    }

    private static BigDecimal share(BigDecimal amount, BigDecimal part, BigDecimal whole) {
        return whole.signum() == 0 ? amount : amount.multiply(part).divide(whole, Money.SCALE, RoundingMode.HALF_EVEN);
    }
}
