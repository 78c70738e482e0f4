package io.spanledger.model.usage;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A kind of token that providers count or price apart. A token type includes those that are part of it: input includes
 * cache reads and writes, and output includes reasoning. A part is listed after its whole.
 */
public enum TokenType {
    INPUT(null),
    CACHE_READ(INPUT),
    CACHE_READ_AUDIO(CACHE_READ),
    CACHE_READ_IMAGE(CACHE_READ),
    CACHE_READ_VIDEO(CACHE_READ),
    CACHE_WRITE(INPUT),
    CACHE_WRITE_1H(CACHE_WRITE),
    /** Audio input that was not read from the cache. */
    INPUT_AUDIO(INPUT),
    /** Image input that was not read from the cache. */
    INPUT_IMAGE(INPUT),
    /** Video input that was not read from the cache. */
    INPUT_VIDEO(INPUT),
    OUTPUT(null),
    REASONING(OUTPUT),
    OUTPUT_AUDIO(OUTPUT),
    OUTPUT_IMAGE(OUTPUT),
    OUTPUT_VIDEO(OUTPUT);

    public static final List<TokenType> ALL = List.of(values());

    private final @Nullable TokenType whole;
    private final String key = name().toLowerCase(Locale.ROOT);

    TokenType(@Nullable TokenType whole) {
        this.whole = whole;
    }

    public static Optional<TokenType> byKey(String key) {
        return ALL.stream().filter(tokenType -> tokenType.key.equals(key)).findFirst();
    }

    /** The token type that this one is part of. Its price applies where this one has none. */
    public @Nullable TokenType whole() {
        return whole;
    }

    public boolean isWithin(TokenType other) {
        return this == other || (whole != null && whole.isWithin(other));
    }

    /** The token type's name in price files, the database and the API. */
    public String key() {
        return key;
    }
}
