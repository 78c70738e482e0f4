package io.spanledger.model.usage;

import io.spanledger.model.text.Texts;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A circumstance of a call that can change its rates, such as its service tier.
 *
 * @param standard the values that mean the usual rates
 * @param aliases other words for a value
 * @param changesEveryPrice whether a price that has no rule for a value must be taken as a guess
 */
public record Modifier(
        String name,
        String label,
        Set<String> standard,
        Map<String, String> aliases,
        boolean changesEveryPrice,
        FactorSources sources) {
    public static final String SERVICE_TIER = "service_tier";
    public static final String SPEED = "speed";
    public static final String REGION = "region";

    private static final int MAX_LENGTH = 64;

    /** The one spelling of a value, or null if it means the usual rates. */
    public @Nullable String canonical(String value) {
        String word = Texts.storable(Texts.clip(value.strip().toLowerCase(Locale.ROOT), MAX_LENGTH));
        return word.isEmpty() || standard.contains(word) ? null : aliases.getOrDefault(word, word);
    }
}
