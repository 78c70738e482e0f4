package io.spanledger.model.savings;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What one call could have saved. Its ids are null if its trace was deleted. */
public record Saving(
        SavingKind kind,
        BigDecimal amount,
        ExaminedCall.Endpoint endpoint,
        @Nullable UUID traceId,
        @Nullable Long spanId,
        Instant start) {}
