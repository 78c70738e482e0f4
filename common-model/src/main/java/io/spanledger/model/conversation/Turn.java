package io.spanledger.model.conversation;

import io.spanledger.model.span.SpanType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A span's part in a conversation.
 *
 * @param counted whether the span is a call in the ledger, and not another description of one
 * @param tokens those of the call, or 0, as is the cost
 */
public record Turn(
        UUID traceId,
        long spanId,
        long parentSpanId,
        Instant start,
        Instant end,
        SpanType type,
        boolean counted,
        @Nullable String model,
        long tokens,
        BigDecimal cost,
        boolean failed,
        @Nullable String error,
        Exchange exchange) {
    Turn withExchange(Exchange other) {
        return new Turn(
                traceId, spanId, parentSpanId, start, end, type, counted, model, tokens, cost, failed, error, other);
    }
}
