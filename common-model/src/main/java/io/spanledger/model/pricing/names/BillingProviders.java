package io.spanledger.model.pricing.names;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What is known about those who bill for models: their names, their kinds, and the model names that identify them. */
public final class BillingProviders {
    static final String OPENAI = "openai";
    static final String ANTHROPIC = "anthropic";
    static final String GOOGLE = "google";
    static final String BEDROCK = "bedrock";

    /** Their models run nowhere else, and resellers pass on the list price. */
    private static final Set<String> CLOSED_MAKERS = Set.of(OPENAI, ANTHROPIC, GOOGLE, "xai");

    /** They publish weights, so their price holds on their own API alone. */
    private static final Set<String> OPEN_MAKERS = Set.of("mistral", "cohere", "deepseek");

    private static final Set<String> LOCAL = words("ollama vllm lmstudio llamacpp llamafile localai sglang lemonade");

    /** They serve others' models, at prices of their own. */
    private static final Set<String> HOSTS = words("""
            azure bedrock openrouter groq together fireworks baseten cerebras cloudflare databricks deepinfra
            huggingface hyperbolic nebius novita nscale oci ovhcloud replicate sagemaker sambanova snowflake watsonx""");

    /** As price lists, gateways and operators spell them. */
    private static final List<Rule> SPELLINGS = List.of(
            new Rule(OPENAI, "text-completion-openai"),
            new Rule(GOOGLE, "gemini|gcp|vertex.*|google[-_].*"),
            new Rule("azure", "azure[-_]?(ai|openai|text)"),
            new Rule(BEDROCK, "aws|(aws|amazon)[-_]bedrock|bedrock_.*"),
            new Rule("mistral", "mistral_?ai|(text-completion-)?codestral"),
            new Rule("cohere", "cohere_chat"),
            new Rule("xai", "x[-_]ai"),
            new Rule("together", "together[-_]?ai"),
            new Rule("fireworks", "fireworks[-_]?ai.*"),
            new Rule("ollama", "ollama_chat"),
            new Rule("vllm", "hosted_vllm"),
            new Rule("lmstudio", "lm[-_]studio"),
            new Rule("llamacpp", "llama[-_.]cpp"));

    /** Matched against a name without its path. */
    private static final List<Rule> CLOSED_MODELS = List.of(
            new Rule(OPENAI, "(ft:)?(gpt-(?!oss)|chatgpt-|o\\d(-|$)|codex-|computer-use|davinci-|babbage-).*"),
            new Rule(OPENAI, "text-embedding-(3|ada)-.*|(omni|text)-moderation.*"),
            new Rule(OPENAI, "whisper-1|tts-1(-hd)?|dall-e-\\d|sora-\\d.*"),
            new Rule(ANTHROPIC, "claude-.*"),
            new Rule(GOOGLE, "(gemini|imagen|veo)-.*|text-(multilingual-)?embedding-0\\d\\d"),
            new Rule("xai", "grok-.*"));

    /** Names of open models that only one API uses. A bare {@code mistral-small} or {@code command-r} may be local. */
    private static final List<Rule> API_NAMES = List.of(
            new Rule("mistral", "[a-z]+tral-.*(latest|\\d{4}|embed)|open-mi[sx]tral-.*|mistral-medium.*"),
            new Rule("cohere", "command-.*-20\\d\\d|embed-(v\\d|english|multilingual).*"),
            new Rule("deepseek", "deepseek-(chat|reasoner|flash|v\\d-(flash|pro))"),
            new Rule("groq", "llama-.*-(versatile|instant|specdec)|llama3-\\d+b-8192|mixtral-8x7b-32768"),
            new Rule("together", "(meta-llama|qwen|deepseek-ai)/.*b.*-(instruct-turbo|tput)"),
            new Rule("openrouter", "z-ai/.*|.*/.*:(free|nitro|floor|exacto)"));

    private record Rule(String provider, Pattern pattern) {
        Rule(String provider, String regex) {
            this(provider, Pattern.compile(regex));
        }
    }

    private BillingProviders() {}

    public static String canonical(String provider) {
        String name = provider.strip().toLowerCase(Locale.ROOT);
        String known = first(SPELLINGS, name);
        return known != null ? known : name;
    }

    public static boolean isKnown(String provider) {
        return isHost(provider) || CLOSED_MAKERS.contains(provider) || OPEN_MAKERS.contains(provider);
    }

    static boolean isHost(String provider) {
        return HOSTS.contains(provider) || isLocal(provider);
    }

    static boolean isLocal(String provider) {
        return LOCAL.contains(provider);
    }

    static @Nullable String makerOfClosed(String stem) {
        return first(CLOSED_MODELS, stem);
    }

    static @Nullable String onlyUserOf(String name) {
        return first(API_NAMES, name);
    }

    private static @Nullable String first(List<Rule> rules, String text) {
        for (Rule rule : rules) {
            if (rule.pattern().matcher(text).matches()) {
                return rule.provider();
            }
        }
        return null;
    }

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+", -1));
    }
}
