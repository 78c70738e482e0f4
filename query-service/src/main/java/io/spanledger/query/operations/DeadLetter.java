package io.spanledger.query.operations;

import io.spanledger.runtime.kafka.BatchHeaders;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A batch that could not be stored, and why. */
public record DeadLetter(
        long offset,
        Instant timestamp,
        @Nullable String projectId,
        @Nullable String signal,
        int bytes,
        @Nullable String reason) {
    public record DeadLetterReplay(
            int replayed,
            boolean hasMore,

            @Schema(description = "Pass it to the next replay, which then leaves out what has failed again.")
            long before) {}

    static DeadLetter of(ConsumerRecord<byte[], byte[]> letter) {
        return new DeadLetter(
                letter.offset(),
                Instant.ofEpochMilli(letter.timestamp()),
                BatchHeaders.projectOf(letter.headers()),
                BatchHeaders.text(letter.headers(), "signal"),
                letter.serializedValueSize(),
                BatchHeaders.text(letter.headers(), BatchHeaders.REASON));
    }
}
