package io.spanledger.model.usage;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Token counts as an SDK reported them, on their way to a {@link Usage}. SDKs disagree, under the same attribute names,
 * on whether input includes the cache and output the reasoning. A dialect that knows says so; otherwise the numbers
 * decide, where they can.
 */
public final class ReportedUsage {
    /** No call is near this, so a larger count is a mistake that must not reach a total. */
    private static final BigDecimal MAX_TOKENS = BigDecimal.valueOf(1_000_000_000);

    private final Map<TokenType, Long> counts = new EnumMap<>(TokenType.class);
    private long total;
    private boolean inputExcludesCache;
    private boolean outputExcludesReasoning;
    private boolean restIsReasoning;
    private boolean statesCache;

    /** A count as a whole number. One that is missing, negative or absurd is zero. */
    public static long plausible(@Nullable BigDecimal tokens) {
        return tokens == null || tokens.signum() < 0 || tokens.compareTo(MAX_TOKENS) > 0
                ? 0
                : tokens.setScale(0, RoundingMode.HALF_UP).longValue();
    }

    /**
     * Notes a count, unless the token type has one already. Audio and image input is taken as providers state it: with the
     * part that was read from the cache.
     */
    public ReportedUsage count(TokenType tokenType, @Nullable BigDecimal tokens) {
        statesCache |= tokens != null && (tokenType == TokenType.CACHE_READ || tokenType == TokenType.CACHE_WRITE);
        return count(tokenType, plausible(tokens));
    }

    public ReportedUsage count(TokenType tokenType, long tokens) {
        if (tokens > 0) {
            counts.putIfAbsent(tokenType, tokens);
        }
        return this;
    }

    public ReportedUsage total(@Nullable BigDecimal tokens) {
        if (total == 0) {
            total = plausible(tokens);
        }
        return this;
    }

    /** The total that was stated, or 0. */
    public long total() {
        return total;
    }

    public ReportedUsage inputExcludesCache(boolean excludes) {
        inputExcludesCache |= excludes;
        return this;
    }

    public ReportedUsage outputExcludesReasoning(boolean excludes) {
        outputExcludesReasoning |= excludes;
        return this;
    }

    /** Says that whatever the total holds beyond input and output is reasoning, if none is stated. */
    public ReportedUsage restIsReasoning(boolean is) {
        restIsReasoning |= is;
        return this;
    }

    /** Whether a count of cached tokens was given, even if it was 0. */
    public boolean statesCache() {
        return statesCache;
    }

    public Usage toUsage() {
        if (counts.isEmpty() && total == 0) {
            return Usage.NONE;
        }
        long input = get(TokenType.INPUT);
        long output = get(TokenType.OUTPUT);
        long cache = get(TokenType.CACHE_READ) + Math.max(get(TokenType.CACHE_WRITE), get(TokenType.CACHE_WRITE_1H));
        long reasoning = get(TokenType.REASONING);
        long unexplained = total - input - output;
        boolean both = unexplained == cache + reasoning;

        if (inputExcludesCache || cache > input || unexplained == cache || both) {
            input += cache;
        }
        if (outputExcludesReasoning || reasoning > output || (unexplained == reasoning && reasoning != cache) || both) {
            output += reasoning;
        }

        long rest = total - input - output;
        if (rest > 0) {
            if (input == 0) {
                input = rest;
            } else if (restIsReasoning && reasoning == 0) {
                reasoning = rest;
                output += rest;
            } else if (output == 0) {
                output = rest;
            }
        }

        Map<TokenType, Long> tokens = new EnumMap<>(counts);
        tokens.put(TokenType.INPUT, input);
        tokens.put(TokenType.OUTPUT, output);
        tokens.put(TokenType.REASONING, reasoning);
        if (input > 0) {
            long fresh = input - cache;
            fresh -= splitByCache(tokens, TokenType.INPUT_AUDIO, TokenType.CACHE_READ_AUDIO, fresh);
            splitByCache(tokens, TokenType.INPUT_IMAGE, TokenType.CACHE_READ_IMAGE, fresh);
        }
        return new Usage(tokens);
    }

    /** What does not fit into the input that was not cached must have come from the cache. Gives what does fit. */
    private long splitByCache(Map<TokenType, Long> tokens, TokenType fresh, TokenType cached, long room) {
        if (get(fresh) == 0) {
            return 0;
        }
        long fits = Math.max(0, Math.min(get(fresh) - get(cached), room));
        tokens.put(fresh, fits);
        tokens.put(cached, Math.max(get(cached), Math.min(get(fresh) - fits, get(TokenType.CACHE_READ))));
        return fits;
    }

    private long get(TokenType tokenType) {
        return counts.getOrDefault(tokenType, 0L);
    }
}
