package io.spanledger.model.savings;

import io.spanledger.model.pricing.names.ModelName;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How a model's prompt cache works, as its maker's guide to prompt caching states it.
 *
 * @param minTokens no shorter prefix is cached
 * @param lifetime how long an entry stays after its last use
 * @param step a cached prefix is a multiple of this many tokens
 */
record CacheRule(long minTokens, Duration lifetime, long step) {
    private static final Duration USUAL_LIFETIME = Duration.ofMinutes(5);

    private record Entry(Pattern models, CacheRule rule) {}

    /** The first that matches applies. Google states no lifetime, and OpenAI's earlier models keep 5 to 10 minutes. */
    private static final List<Entry> ENTRIES = List.of(
            entry("claude-(opus-4-[56]|haiku-4-5)", 4096, USUAL_LIFETIME, 1),
            entry("claude-(opus-4-7|haiku-3|mythos-preview)", 2048, USUAL_LIFETIME, 1),
            entry("claude-((opus|fable|mythos)-5|(sonnet|haiku)-5-5)", 512, USUAL_LIFETIME, 1),
            entry("claude-", 1024, USUAL_LIFETIME, 1),
            entry("gpt-(5-[6-9](?!\\d)|[6-9])", 1024, Duration.ofMinutes(30), 1),
            entry("(chat)?gpt-(4o|4-1(?!\\d)|5)|o[134](-|$)", 1024, USUAL_LIFETIME, 128),
            entry("gemini-2-5", 2048, USUAL_LIFETIME, 1),
            entry("gemini-[3-9]", 4096, USUAL_LIFETIME, 1));

    /** Empty for a model whose rules are not known. */
    static Optional<CacheRule> of(String model) {
        String key = ModelName.key(model);
        return ENTRIES.stream()
                .filter(entry -> entry.models().matcher(key).find())
                .map(Entry::rule)
                .findFirst();
    }

    /** How much of a prefix the cache would hold. */
    long cacheable(long tokens) {
        return tokens < minTokens ? 0 : tokens - tokens % step;
    }

    private static Entry entry(String models, long minTokens, Duration lifetime, long step) {
        return new Entry(Pattern.compile("(^|[/.:])(" + models + ")"), new CacheRule(minTokens, lifetime, step));
    }
}
