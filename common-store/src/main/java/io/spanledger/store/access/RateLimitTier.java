package io.spanledger.store.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How many API requests a caller may make. */
public enum RateLimitTier {
    BASIC(100),
    STANDARD(1_000),
    PREMIUM(10_000),
    ENTERPRISE(100_000);

    private final int perMinute;

    RateLimitTier(int perMinute) {
        this.perMinute = perMinute;
    }

    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int perMinute() {
        return perMinute;
    }

    public int burst() {
        return perMinute * 6 / 5;
    }
}
