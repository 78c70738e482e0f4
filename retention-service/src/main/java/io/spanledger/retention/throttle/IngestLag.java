package io.spanledger.retention.throttle;

import io.smallrye.mutiny.Uni;
import io.spanledger.runtime.kafka.Offsets;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The number of batches that wait to be written. Many jobs ask for it, and each answer takes four requests to Kafka, so they share one for a moment. */
@Singleton
final class IngestLag implements LongSupplier {
    static final Duration SHARED_FOR = Duration.ofMillis(500);

    private static final Duration KAFKA_TIMEOUT = Duration.ofSeconds(3);

    private final Supplier<Uni<Long>> kafka;
    private final LongSupplier nanoTime;
    private long lag;
    private long validUntil;

    @Inject
    IngestLag(Offsets offsets) {
        this(offsets::lag, System::nanoTime);
    }

    IngestLag(Supplier<Uni<Long>> kafka, LongSupplier nanoTime) {
        this.kafka = kafka;
        this.nanoTime = nanoTime;
        validUntil = nanoTime.getAsLong();
    }

    /** If Kafka does not answer, ingest is not writing, and no job needs to wait. */
    @Override
    public synchronized long getAsLong() {
        if (nanoTime.getAsLong() - validUntil >= 0) {
            lag = kafka.get()
                    .ifNoItem()
                    .after(KAFKA_TIMEOUT)
                    .fail()
                    .onFailure()
                    .recoverWithItem(0L)
                    .await()
                    .indefinitely();
            validUntil = nanoTime.getAsLong() + SHARED_FOR.toNanos();
        }
        return lag;
    }
}
