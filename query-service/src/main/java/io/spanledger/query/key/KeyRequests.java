package io.spanledger.query.key;

import io.spanledger.query.request.Default;
import io.spanledger.query.request.From;
import io.spanledger.query.request.InPath;
import io.spanledger.query.request.Needs;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.RateLimitTier;
import io.spanledger.store.access.Role;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The requests about keys. */
public final class KeyRequests {
    private KeyRequests() {}

    @Needs({})
    @From(From.Source.PATH)
    public record GetCaller() {}

    @Needs(Grant.MANAGE_KEYS)
    public record ListKeys() {}

    public enum KeyEnvironment {
        LIVE,
        TEST
    }

    @Needs(Grant.MANAGE_KEYS)
    @From(From.Source.BODY)
    @Schema(
            description =
                    "A new key inherits any setting that you omit from the key that creates it, and cannot have more access than that key.",
            examples = "{\"name\": \"Support bot\", \"role\": \"ingest\", \"projects\": [\"default\"]}")
    public record CreateKey(
            @Schema(description = "By default, the role's name.")
            @Size(max = 200, message = "must have at most 200 characters")
            @Nullable
            String name,

            Role role,

            @Schema(description = "The ids of its projects, or * for all.")
            @Size(min = 1, message = "must name a project, or be *")
            @Nullable
            List<String> projects,

            @Schema(description = "Narrows the role to these permissions. A pattern such as read:* stands for several.")
            @Nullable
            List<String> permissions,

            @Schema(description = "What it must not see.") @Nullable
            List<HiddenData> hide,

            @Schema(description = "How many requests it may make. By default, standard at most.") @Nullable
            RateLimitTier tier,

            @Schema(description = "It shows in the key's prefix, and changes nothing else.") @Default("live")
            KeyEnvironment environment,

            @Nullable Instant expiresAt) {}

    @Needs(Grant.MANAGE_KEYS)
    @From(From.Source.PATH)
    public record RevokeKey(@InPath String id) {}
}
