package io.spanledger.model.usage;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;

/** Token counts by {@link TokenType}. None is negative, and none is smaller than its parts together. */
public record Usage(Map<TokenType, Long> tokens) {
    public static final Usage NONE = new Usage(Map.of());

    /** Drops what is not positive, and raises each token type to the sum of its parts. */
    public Usage {
        Map<TokenType, Long> consistent = new EnumMap<>(TokenType.class);
        if (!tokens.isEmpty()) {
            for (int i = TokenType.ALL.size() - 1; i >= 0; i--) {
                TokenType tokenType = TokenType.ALL.get(i);
                long count = Math.max(tokens.getOrDefault(tokenType, 0L), consistent.getOrDefault(tokenType, 0L));
                if (count > 0) {
                    consistent.put(tokenType, count);
                    if (tokenType.whole() != null) {
                        consistent.merge(tokenType.whole(), count, Long::sum);
                    }
                }
            }
        }
        tokens = Collections.unmodifiableMap(consistent);
    }

    public static Usage of(long input, long output) {
        return new Usage(Map.of(TokenType.INPUT, input, TokenType.OUTPUT, output));
    }

    public Usage with(TokenType tokenType, long count) {
        Map<TokenType, Long> changed = new HashMap<>(tokens);
        changed.put(tokenType, count);
        return new Usage(changed);
    }

    public long get(TokenType tokenType) {
        return tokens.getOrDefault(tokenType, 0L);
    }

    /** The tokens of the token type that are in none of its parts. These add up to {@link #total()}. */
    public long exclusive(TokenType tokenType) {
        long count = get(tokenType);
        for (Map.Entry<TokenType, Long> part : tokens.entrySet()) {
            if (part.getKey().whole() == tokenType) {
                count -= part.getValue();
            }
        }
        return count;
    }

    public long total() {
        return get(TokenType.INPUT) + get(TokenType.OUTPUT);
    }

    public boolean isEmpty() {
        return tokens.isEmpty();
    }

    /** Whether any part is stated. A count estimated from the text has none. */
    public boolean hasParts() {
        return tokens.keySet().stream().anyMatch(tokenType -> tokenType.whole() != null);
    }

    /** Whether both can be one call's counts: input or output is the same, at least without cache and reasoning. */
    public boolean resembles(Usage other) {
        return isSame(TokenType.INPUT, other) || isSame(TokenType.OUTPUT, other);
    }

    /** Whether that holds for both input and output. */
    public boolean matches(Usage other) {
        return isSame(TokenType.INPUT, other)
                && (isSame(TokenType.OUTPUT, other) || get(TokenType.OUTPUT) + other.get(TokenType.OUTPUT) == 0);
    }

    private boolean isSame(TokenType side, Usage other) {
        long mine = get(side);
        long theirs = other.get(side);
        return mine > 0 && theirs > 0 && (mine == theirs || mine == other.plain(side) || plain(side) == theirs);
    }

    private long plain(TokenType side) {
        return get(side)
                - (side == TokenType.INPUT
                        ? get(TokenType.CACHE_READ) + get(TokenType.CACHE_WRITE)
                        : get(TokenType.REASONING));
    }

    public Usage plus(Usage other) {
        return combine(other, Long::sum);
    }

    /** What each token type has beyond the other's. */
    public Usage minus(Usage other) {
        Map<TokenType, Long> rest = new HashMap<>(tokens);
        rest.replaceAll((tokenType, count) -> count - other.get(tokenType));
        return new Usage(rest);
    }

    /** The larger count of each token type: what two descriptions of one call know together. */
    public Usage max(Usage other) {
        return combine(other, Math::max);
    }

    private Usage combine(Usage other, BiFunction<Long, Long, Long> operation) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        Map<TokenType, Long> combined = new EnumMap<>(tokens);
        other.tokens.forEach((tokenType, count) -> combined.merge(tokenType, count, operation));
        return new Usage(combined);
    }
}
