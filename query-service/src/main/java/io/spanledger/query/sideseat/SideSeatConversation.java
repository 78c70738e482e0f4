package io.spanledger.query.sideseat;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The messages of a span, a trace or a session. */
public record SideSeatConversation(List<SideSeatMessage> messages, SideSeatConversationTotals metadata) {
    /** The amounts and the times are those of the span, or of the traces in the time range. */
    public record SideSeatConversationTotals(
            int totalMessages,
            long totalTokens,

            @Schema(description = "Null if costs are hidden from the caller.") @Nullable
            BigDecimal totalCost,

            Instant startTime,

            @Schema(description = "Null if no trace is in the time range.") @Nullable
            Instant endTime) {}
}
