package io.spanledger.store.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a caller can be kept from seeing. */
public enum HiddenData {
    INPUT,
    OUTPUT,
    COST;

    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
