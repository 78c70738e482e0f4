package io.spanledger.model.usage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.text.Texts;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usage object of a reply: OpenAI's two APIs and those that imitate them, Anthropic, Gemini, Bedrock, Cohere
 * and LangChain. Client libraries respell the members, so snake case and camel case are one here.
 */
public final class ProviderUsage {
    private static final int MAX_DEPTH = 3;
    private static final int MAX_STEPS = 256;
    private static final int MAX_MODEL_LENGTH = 512;

    private static final UsageKeys KEYS = new UsageKeys()
            .with(TokenType.INPUT, "billed_units.input_tokens", "prompt_tokens", "input_tokens", "prompt_token_count")
            .with(
                    TokenType.OUTPUT,
                    "billed_units.output_tokens",
                    "completion_tokens",
                    "output_tokens",
                    "candidates_token_count",
                    "response_token_count")
            .with(
                    TokenType.CACHE_READ,
                    "prompt_tokens_details.cached_tokens",
                    "input_tokens_details.cached_tokens",
                    "input_token_details.cached_tokens",
                    "input_token_details.cache_read",
                    "input_token_details.priority_cache_read",
                    "input_token_details.flex_cache_read",
                    "cache_read_input_tokens",
                    "cache_read_input_token_count",
                    "cached_content_token_count",
                    "prompt_cache_hit_tokens",
                    "num_cached_tokens")
            .with(
                    TokenType.CACHE_READ_AUDIO,
                    "cache_tokens_details.audio",
                    "input_token_details.cached_tokens_details.audio_tokens")
            .with(
                    TokenType.CACHE_READ_IMAGE,
                    "cache_tokens_details.image",
                    "input_token_details.cached_tokens_details.image_tokens")
            .with(
                    TokenType.CACHE_WRITE,
                    "cache_creation_input_tokens",
                    "cache_write_input_tokens",
                    "cache_write_input_token_count",
                    "input_token_details.cache_creation",
                    "prompt_tokens_details.cache_write_tokens",
                    "prompt_tokens_details.cache_creation_tokens",
                    "input_tokens_details.cache_write_tokens")
            .with(
                    TokenType.CACHE_WRITE_1H,
                    "cache_creation.ephemeral_1h_input_tokens",
                    "prompt_tokens_details.cache_creation_token_details.ephemeral_1h_input_tokens",
                    "input_token_details.ephemeral_1h_input_tokens",
                    "cache_creation_input_tokens_above_1hr",
                    "cache_details.1h")
            .with(
                    TokenType.INPUT_AUDIO,
                    "prompt_tokens_details.audio_tokens",
                    "prompt_tokens_details.audio",
                    "input_token_details.audio_tokens",
                    "input_token_details.audio")
            .with(
                    TokenType.INPUT_IMAGE,
                    "prompt_tokens_details.image_tokens",
                    "prompt_tokens_details.image",
                    "input_tokens_details.image_tokens",
                    "input_token_details.image_tokens")
            .with(
                    TokenType.REASONING,
                    "completion_tokens_details.reasoning_tokens",
                    "output_tokens_details.reasoning_tokens",
                    "output_tokens_details.thinking_tokens",
                    "output_token_details.reasoning",
                    "output_token_details.priority_reasoning",
                    "output_token_details.flex_reasoning",
                    "reasoning_tokens",
                    "thoughts_token_count")
            .with(
                    TokenType.OUTPUT_AUDIO,
                    "completion_tokens_details.audio_tokens",
                    "output_token_details.audio_tokens",
                    "output_token_details.audio",
                    "candidates_tokens_details.audio",
                    "response_tokens_details.audio")
            .with(
                    TokenType.OUTPUT_IMAGE,
                    "completion_tokens_details.image_tokens",
                    "output_tokens_details.image_tokens",
                    "candidates_tokens_details.image")
            .withTotal("total_tokens", "total_token_count");

    private final Map<String, BigDecimal> counts = new HashMap<>();

    private ProviderUsage() {}

    /** Empty for anything that is no usage object. */
    public static Usage read(JsonNode usage) {
        if (!usage.isObject()) {
            return Usage.NONE;
        }
        // A gateway that converts the counts to OpenAI's names has added the compaction already.
        return usage.has("prompt_tokens") ? readOne(usage) : readOne(usage).plus(compaction(usage));
    }

    /** Anthropic bills the compaction of a long context, and leaves it out of the counts at the top. */
    public static Usage compaction(JsonNode usage) {
        return usage.path("iterations")
                .valueStream()
                .filter(iteration -> iteration.path("type").asText().equals("compaction"))
                .map(ProviderUsage::readOne)
                .reduce(Usage.NONE, Usage::plus);
    }

    /** The requests that Anthropic made within one call. Empty if it made just the one. */
    public static List<PriceFactors.Step> steps(JsonNode usage) {
        return steps(usage, MissingNode.getInstance());
    }

    /** The same with the rest of the reply, which tells whether an attempt that a model declined was billed. */
    public static List<PriceFactors.Step> steps(JsonNode usage, JsonNode reply) {
        JsonNode iterations = usage.path("iterations");
        if (!iterations.isArray() || iterations.size() < 2) {
            return List.of();
        }
        String fallback = AnthropicRefusals.fallbackModel(usage);
        return iterations
                .valueStream()
                .limit(MAX_STEPS)
                .filter(iteration ->
                        !wasDeclined(iteration, fallback) || AnthropicRefusals.isAttemptBilled(iteration, reply))
                .map(iteration -> new PriceFactors.Step(otherModel(iteration, fallback), readOne(iteration)))
                .filter(step -> !step.usage().isEmpty())
                .toList();
    }

    /** LangChain and LangSmith name the counts of a call after the tier that served it. */
    public static @Nullable String serviceTier(JsonNode usage) {
        JsonNode details = usage.path("input_token_details");
        if (details.has("priority") || details.has("priority_cache_read")) {
            return "priority";
        }
        return details.has("flex") || details.has("flex_cache_read") ? "flex" : null;
    }

    private static boolean wasDeclined(JsonNode iteration, @Nullable String fallback) {
        return fallback != null
                && iteration.path("type").asText().equals("message")
                && !iteration.path("model").asText(fallback).equals(fallback);
    }

    private static @Nullable String otherModel(JsonNode iteration, @Nullable String fallback) {
        return iteration.path("type").asText().equals("advisor_message") || wasDeclined(iteration, fallback)
                ? Texts.storable(Texts.clip(iteration.path("model").asText("unknown"), MAX_MODEL_LENGTH))
                : null;
    }

    private static Usage readOne(JsonNode usage) {
        ProviderUsage reader = new ProviderUsage();
        reader.collect("", usage, 1);
        return reader.toUsage();
    }

    private Usage toUsage() {
        ReportedUsage reported = new ReportedUsage();
        long prompt = get("prompt_token_count");
        if (prompt > 0) {
            // Gemini bills what its built-in tools fetched as input, and lists that and its thoughts apart. An adapter
            // for another provider fills the same members with the thoughts included, which its total shows.
            long input = prompt + get("tool_use_prompt_token_count");
            long answer = get("candidates_token_count") + get("response_token_count");
            reported.count(TokenType.INPUT, input)
                    .outputExcludesReasoning(get("total_token_count") != input + answer)
                    .restIsReasoning(true);
        }
        long anthropicCache =
                get("cache_read_input_tokens") + get("cache_creation_input_tokens") + get("cache_write_input_tokens");
        // MLflow gives every provider's cache these names, so a total, where there is one, must show the cache apart.
        long total = get("total_tokens");
        reported.inputExcludesCache(anthropicCache > 0
                && get("prompt_tokens") == 0
                && (total == 0 || total == get("input_tokens") + get("output_tokens") + anthropicCache));
        long hour = get("input_token_details.ephemeral_1h_input_tokens");
        reported.count(TokenType.CACHE_WRITE, get("input_token_details.cache_creation"))
                .count(TokenType.CACHE_WRITE, get("cache_creation_input_tokens"))
                .count(TokenType.CACHE_WRITE, hour + get("input_token_details.ephemeral_5m_input_tokens"));
        return KEYS.read(name -> counts.get(name), reported).toUsage();
    }

    private long get(String name) {
        return ReportedUsage.plausible(counts.get(name));
    }

    private void collect(String prefix, JsonNode object, int depth) {
        object.forEachEntry((name, value) -> {
            String key = prefix + snakeCase(name);
            if (value.isArray()) {
                value.forEach(entry -> collectEntry(key, entry));
            } else if (!value.isObject()) {
                put(key, value);
            } else if (depth < MAX_DEPTH) {
                collect(key + '.', value, depth + 1);
            }
        });
    }

    /** Gemini lists counts by modality, and Bedrock its cache writes by lifetime. */
    private void collectEntry(String list, JsonNode entry) {
        String kind = entry.path(entry.has("ttl") ? "ttl" : "modality").asText();
        for (String member : List.of("tokenCount", "token_count", "inputTokens")) {
            put(list + '.' + kind.toLowerCase(Locale.ROOT), entry.path(member));
        }
    }

    private void put(String key, JsonNode value) {
        BigDecimal number = Attributes.numberOf(value);
        if (number != null) {
            counts.put(key, number);
        }
    }

    private static String snakeCase(String name) {
        StringBuilder snake = new StringBuilder(name.length() + 4);
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (i > 0 && Character.isUpperCase(c)) {
                snake.append('_');
            }
            snake.append(Character.toLowerCase(c));
        }
        return snake.toString();
    }
}
