package io.spanledger.query.sideseat;

import io.spanledger.query.request.Default;
import jakarta.validation.constraints.Min;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Which part of a conversation is wanted. It counts the messages that the filter leaves. */
public record MessageRange(
        @Schema(description = "How many messages to skip.") @Default("0") @Min(0)
        int offset,

        @Schema(description = "The most messages to return. Without it, all are returned.") @Min(1) @Nullable
        Integer limit) {

    public static final MessageRange ALL = new MessageRange(0, null);

    /** The place after its last message, in a conversation that is long enough. */
    long end() {
        return limit == null ? Integer.MAX_VALUE : (long) offset + limit;
    }
}
