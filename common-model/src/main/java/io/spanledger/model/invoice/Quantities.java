package io.spanledger.model.invoice;

import io.spanledger.model.usage.TokenType;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts by what they count. A quantity that is absent is unknown, which is not the same as 0. */
public record Quantities(Map<Quantity, Long> counts) {
    public static final Quantities UNKNOWN = new Quantities(Map.of());

    public Quantities {
        Map<Quantity, Long> ordered = new EnumMap<>(Quantity.class);
        ordered.putAll(counts);
        counts = Collections.unmodifiableMap(ordered);
    }

    /** The counts of a line that is about tokens of one type alone. */
    public static Quantities ofTokens(TokenType type, long tokens) {
        return UNKNOWN.with(Quantity.INPUT_TOKENS, type.isWithin(TokenType.INPUT) ? tokens : 0)
                .with(Quantity.CACHE_READ_TOKENS, type.isWithin(TokenType.CACHE_READ) ? tokens : 0)
                .with(Quantity.CACHE_WRITE_TOKENS, type.isWithin(TokenType.CACHE_WRITE) ? tokens : 0)
                .with(Quantity.OUTPUT_TOKENS, type.isWithin(TokenType.OUTPUT) ? tokens : 0);
    }

    /** Null leaves the quantity as it is. */
    public Quantities with(Quantity quantity, @Nullable Long count) {
        if (count == null) {
            return this;
        }
        Map<Quantity, Long> changed = new HashMap<>(counts);
        changed.put(quantity, count);
        return new Quantities(changed);
    }

    public boolean has(Quantity quantity) {
        return counts.containsKey(quantity);
    }

    /** 0 if it is unknown. */
    public long get(Quantity quantity) {
        return counts.getOrDefault(quantity, 0L);
    }

    public boolean isUnknown() {
        return counts.isEmpty();
    }

    public boolean isZero() {
        return counts.values().stream().allMatch(count -> count == 0);
    }

    /** The sums of the quantities that both know. */
    public Quantities plusWhereKnown(Quantities other) {
        Map<Quantity, Long> sums = new HashMap<>(plus(other).counts);
        sums.keySet().removeIf(quantity -> !has(quantity) || !other.has(quantity));
        return new Quantities(sums);
    }

    /** The sums of all quantities, where one that is absent counts as 0. */
    public Quantities plus(Quantities other) {
        Map<Quantity, Long> sums = new HashMap<>(counts);
        other.counts.forEach((quantity, count) -> sums.merge(quantity, count, Long::sum));
        return new Quantities(sums);
    }

    public Map<String, Long> byKey() {
        Map<String, Long> byKey = new LinkedHashMap<>();
        counts.forEach((quantity, count) -> byKey.put(quantity.key(), count));
        return byKey;
    }
}
