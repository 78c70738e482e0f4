package io.spanledger.query.sideseat;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The messages of a span, a trace or a session. */
public record SideSeatConversation(
        List<SideSeatMessage> messages,
        SideSeatConversationTotals metadata,

        @Schema(description = "Only if the request has a limit or an offset.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        SideSeatMessagePagination pagination) {

    public record SideSeatMessagePagination(
            boolean hasMore,

            @Schema(description = "Pass it as the offset to get the next page. Null on the last page.") @Nullable
            Integer nextOffset,

            @Schema(description = "The messages of all pages. It may be null while more pages follow.") @Nullable
            Integer total) {}

    /** The amounts and the times are those of the span, or of the traces in the time range. */
    public record SideSeatConversationTotals(
            @Schema(description = "The messages in this response.")
            int totalMessages,

            long totalTokens,

            @Schema(description = "Null if costs are hidden from the caller.") @Nullable
            BigDecimal totalCost,

            Instant startTime,

            @Schema(description = "Null if no trace is in the time range.") @Nullable
            Instant endTime) {}
}
