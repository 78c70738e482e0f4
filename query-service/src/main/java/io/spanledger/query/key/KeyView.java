package io.spanledger.query.key;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.store.access.ApiKeyStore;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An API key, without its secret. */
@Schema(name = "Key")
public record KeyView(
        @JsonUnwrapped CallerView caller,
        String prefix,
        String createdBy,
        Instant createdAt,
        @Nullable Instant lastUsedAt) {
    public record NewKey(
            @JsonUnwrapped KeyView stored,

            @Schema(description = "The secret. It is shown only this once.")
            String key) {}

    static KeyView of(ApiKeyStore.Key key) {
        return new KeyView(
                CallerView.of(key.caller()), key.prefix(), key.createdBy(), key.createdAt(), key.lastUsedAt());
    }
}
