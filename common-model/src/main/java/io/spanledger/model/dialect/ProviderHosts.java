package io.spanledger.model.dialect;

import static java.util.Map.entry;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells from the host of a request who bills it. A client library pointed at another provider still names its own. */
final class ProviderHosts {
    private static final Map<String, String> BY_DOMAIN = Map.ofEntries(
            entry("openrouter.ai", "openrouter"),
            entry("openai.azure.com", "azure"),
            entry("cognitiveservices.azure.com", "azure"),
            entry("services.ai.azure.com", "azure"),
            entry("generativelanguage.googleapis.com", "google"),
            entry("api.deepseek.com", "deepseek"),
            entry("api.groq.com", "groq"),
            entry("api.x.ai", "xai"),
            entry("api.mistral.ai", "mistral"),
            entry("api.cohere.com", "cohere"),
            entry("api.cohere.ai", "cohere"),
            entry("api.together.xyz", "together"),
            entry("api.together.ai", "together"),
            entry("api.fireworks.ai", "fireworks"),
            entry("api.cerebras.ai", "cerebras"),
            entry("api.deepinfra.com", "deepinfra"),
            entry("api.sambanova.ai", "sambanova"),
            entry("api.perplexity.ai", "perplexity"),
            entry("router.huggingface.co", "huggingface"));

    private static final Pattern OPENAI_REGION = Pattern.compile("([a-z]{2})\\.api\\.openai\\.com");
    private static final Pattern VERTEX =
            Pattern.compile("(?:([a-z0-9-]+)-)?aiplatform(?:\\.([a-z]+)\\.rep)?\\.googleapis\\.com");
    private static final int MAX_LENGTH = 253;

    private ProviderHosts() {}

    /** Either part may be unknown. */
    record Endpoint(@Nullable String provider, @Nullable String region) {}

    /** Takes a host or a URL. OpenAI's and Anthropic's usual hosts say nothing: some SDKs state them whatever they call. */
    static @Nullable Endpoint of(@Nullable String address) {
        if (address == null) {
            return null;
        }
        String host = host(address);
        if (host.endsWith(".api.openai.com")) {
            Matcher regional = OPENAI_REGION.matcher(host);
            return regional.matches() ? new Endpoint(null, regional.group(1)) : null;
        }
        Matcher vertex = host.contains("aiplatform") ? VERTEX.matcher(host) : null;
        if (vertex != null && vertex.matches()) {
            return new Endpoint("google", vertex.group(1) != null ? vertex.group(1) : vertex.group(2));
        }
        if (host.startsWith("bedrock-") && (host.endsWith(".amazonaws.com") || host.endsWith(".api.aws"))) {
            return new Endpoint("bedrock", null);
        }
        for (String domain = host; domain.indexOf('.') > 0; domain = domain.substring(domain.indexOf('.') + 1)) {
            String provider = BY_DOMAIN.get(domain);
            if (provider != null) {
                return new Endpoint(provider, null);
            }
        }
        return null;
    }

    private static String host(String address) {
        int scheme = address.indexOf("://");
        int start = scheme < 0 ? 0 : scheme + "://".length();
        int end = start;
        while (end < address.length() && end - start <= MAX_LENGTH && ":/?#".indexOf(address.charAt(end)) < 0) {
            end++;
        }
        return address.substring(start, end).toLowerCase(Locale.ROOT);
    }
}
