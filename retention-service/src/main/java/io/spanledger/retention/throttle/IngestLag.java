package io.spanledger.retention.throttle;

import io.smallrye.mutiny.Uni;
import io.spanledger.runtime.kafka.Offsets;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.LongSupplier;

/** The number of batches that wait to be written. Many jobs ask for it, and each answer takes four requests to Kafka, so they share one for a moment. */
@Singleton
final class IngestLag implements LongSupplier {
    private static final Duration KAFKA_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration SHARED_FOR = Duration.ofMillis(500);

    private final Uni<Long> lag;

    /** If Kafka does not answer, ingest is not writing, and no job needs to wait. */
    IngestLag(Offsets offsets) {
        lag = Uni.createFrom()
                .deferred(offsets::lag)
                .ifNoItem()
                .after(KAFKA_TIMEOUT)
                .fail()
                .onFailure()
                .recoverWithItem(0L)
                .memoize()
                .forFixedDuration(SHARED_FOR);
    }

    @Override
    public long getAsLong() {
        return lag.await().indefinitely();
    }
}
