package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.usage.ProviderUsage;
import io.spanledger.model.usage.ReportedUsage;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Unit;
import io.spanledger.model.usage.Usage;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Langfuse's usage and cost details: token types with free names that do not overlap. Every name with "input" in it is a
 * part of the input, and "input" itself is what the others leave.
 */
final class LangfuseDetails {
    private LangfuseDetails() {}

    /** The SDKs also take a provider's usage object as it is. */
    static boolean isProvidersOwn(JsonNode details) {
        return !details.has("input") && !details.has("output");
    }

    /** LangChain names the counts of a call after the tier that served it. */
    static @Nullable String serviceTier(JsonNode details) {
        return Stream.of("priority", "flex")
                .filter(tier -> details.has("input_" + tier))
                .findFirst()
                .orElse(null);
    }

    /** Notes the details that count something other than tokens. */
    static void readQuantities(JsonNode details, FactorsBuilder factors) {
        details.forEachEntry((name, value) -> {
            String unit = unit(name.toLowerCase(Locale.ROOT));
            if (unit != null) {
                factors.quantity(unit, Attributes.numberOf(value));
            }
        });
    }

    static Usage usage(JsonNode details) {
        if (isProvidersOwn(details)) {
            Usage raw = ProviderUsage.read(details);
            if (!raw.isEmpty()) {
                return raw;
            }
        }
        Map<TokenType, Long> counts = new EnumMap<>(TokenType.class);
        long byLifetime = 0;
        long allWrites = 0;
        for (Map.Entry<String, JsonNode> detail : details.properties()) {
            String name = detail.getKey().toLowerCase(Locale.ROOT);
            if (unit(name) != null) {
                continue;
            }
            long tokens = tokens(detail.getValue());
            TokenType side = side(name);
            TokenType part = part(name);
            if (side != null) {
                counts.merge(side, tokens, Long::sum);
            }
            if (part != null) {
                counts.merge(part, tokens, Math::max);
            }
            if (name.contains("5m") || name.contains("1h")) {
                byLifetime += tokens;
            } else if (part == TokenType.CACHE_WRITE && side != null) {
                allWrites = tokens;
            }
        }
        if (allWrites == byLifetime && !details.has("total")) {
            // Anthropic lists its cache writes twice: as one count, and by lifetime.
            counts.merge(TokenType.INPUT, -byLifetime, Long::sum);
        }
        counts.merge(TokenType.CACHE_WRITE, byLifetime, Math::max);
        removeOverlap(counts, details);
        ReportedUsage reported = new ReportedUsage().total(Attributes.numberOf(details.path("total")));
        counts.forEach(reported::count);
        return reported.toUsage();
    }

    /** The sum of one side's costs. A name of neither side is counted with the input. */
    static @Nullable BigDecimal cost(JsonNode details, TokenType side) {
        BigDecimal sum = null;
        for (Map.Entry<String, JsonNode> detail : details.properties()) {
            String name = detail.getKey().toLowerCase(Locale.ROOT);
            BigDecimal amount = Attributes.numberOf(detail.getValue());
            boolean isOutput = side(name) == TokenType.OUTPUT || part(name) == TokenType.REASONING;
            if (amount != null
                    && amount.signum() > 0
                    && !name.startsWith("total")
                    && isOutput == (side == TokenType.OUTPUT)) {
                sum = sum == null ? amount : sum.add(amount);
            }
        }
        return sum;
    }

    /** Token types that add up to more than the total do overlap. */
    private static void removeOverlap(Map<TokenType, Long> counts, JsonNode details) {
        long total = tokens(details.path("total"));
        long excess = counts.getOrDefault(TokenType.INPUT, 0L) + counts.getOrDefault(TokenType.OUTPUT, 0L) - total;
        if (total == 0 || excess <= 0) {
            return;
        }
        long input = tokens(details.path("input"));
        long output = tokens(details.path("output"));
        if (input + output == total) {
            // Older SDKs took nothing out of the two.
            counts.put(TokenType.INPUT, input);
            counts.put(TokenType.OUTPUT, output);
        } else {
            // The SDKs take out every detail that the provider lists, such as text and cached, and stop at zero.
            counts.merge(output == 0 && input > 0 ? TokenType.OUTPUT : TokenType.INPUT, -excess, Long::sum);
        }
    }

    private static @Nullable String unit(String name) {
        if (name.endsWith("seconds")) {
            return Unit.SECOND;
        } else if (name.endsWith("characters")) {
            return Unit.CHARACTER;
        } else if (name.equals("images") || name.equals("output_images")) {
            return Unit.IMAGE;
        }
        return name.endsWith("web_search_requests") ? Unit.WEB_SEARCH : null;
    }

    private static @Nullable TokenType side(String name) {
        if (name.contains("input")) {
            return TokenType.INPUT;
        }
        return name.contains("output") ? TokenType.OUTPUT : null;
    }

    private static @Nullable TokenType part(String name) {
        boolean output = side(name) == TokenType.OUTPUT;
        if (name.contains("1h")) {
            return TokenType.CACHE_WRITE_1H;
        } else if (name.contains("cache")) {
            return name.contains("creation") || name.contains("write") ? TokenType.CACHE_WRITE : TokenType.CACHE_READ;
        } else if (name.contains("reasoning") || name.contains("thought")) {
            return TokenType.REASONING;
        } else if (name.contains("audio")) {
            return output ? TokenType.OUTPUT_AUDIO : TokenType.INPUT_AUDIO;
        } else if (name.contains("image")) {
            return output ? TokenType.OUTPUT_IMAGE : TokenType.INPUT_IMAGE;
        }
        return null;
    }

    private static long tokens(JsonNode count) {
        return ReportedUsage.plausible(Attributes.numberOf(count));
    }
}
