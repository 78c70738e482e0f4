package io.spanledger.model.pricing.names;

import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names under which a call appears in a provider's bill. */
public final class BilledNames {
    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** OpenAI's reports have these names for models that are called by others. */
    private static final Map<String, String> ALIASES = Map.of(
            "whisper", "whisper-1",
            "tts", "tts-1",
            "text-embedding-ada-002-v2", "text-embedding-ada-002",
            "gpt-35-turbo", "gpt-3-5-turbo");

    private BilledNames() {}

    /** The same for a model's dated name, its display name, and its names at gateways and clouds. */
    public static String modelKey(String name) {
        String dashed = SPACES.matcher(name.strip()).replaceAll("-").replaceFirst("^ft-", "ft:");
        String stem = ModelName.parse(dashed).stem();
        return ALIASES.getOrDefault(stem, stem);
    }

    /** Who bills a call. Its label may name a gateway, or OpenAI only because OpenAI's client was used. */
    public static @Nullable String provider(@Nullable String label, @Nullable String model) {
        String provider = PriceLookupKey.of(new CallNames(label, model, null)).billingProviders().stream()
                .filter(BillingProviders::isKnown)
                .findFirst()
                .orElse(label);
        String maker = model == null ? null : BillingProviders.makerOfClosed(modelKey(model));
        return BillingProviders.OPENAI.equals(provider) && maker != null ? maker : provider;
    }
}
