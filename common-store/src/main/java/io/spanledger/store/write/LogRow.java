package io.spanledger.store.write;

import com.google.protobuf.ByteString;
import io.spanledger.model.content.PieceUses;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A log record, ready to be written.
 *
 * @param id the same when the record is sent again
 * @param position its place in its batch, which orders records of one instant
 * @param inputPreview the user's words, if the record has any, as a content
 * @param outputPreview the same for the model's
 * @param session that of a coding agent's record
 * @param span the span that the record stands for, if it reports a model call or a step of a coding agent
 */
public record LogRow(
        UUID id,
        long receivedAt,
        int position,
        Instant time,
        @Nullable UUID traceId,
        @Nullable Long spanId,
        int severity,
        int size,
        UUID resource,
        UUID scope,
        @Nullable UUID inputPreview,
        @Nullable UUID outputPreview,
        ByteString body,
        PieceUses uses,
        @Nullable String session,
        @Nullable SpanRecord span)
        implements ReceivedItem {
    /** The trace of the record's span, if the record names another. The record is deleted with either. */
    @Nullable
    UUID shownInTrace() {
        return span == null || span.traceId().equals(traceId) ? null : span.traceId();
    }
}
