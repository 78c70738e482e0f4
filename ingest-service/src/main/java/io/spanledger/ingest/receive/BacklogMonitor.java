package io.spanledger.ingest.receive;

import io.quarkus.scheduler.Scheduled;
import io.smallrye.mutiny.Uni;
import io.spanledger.ingest.IngestSettings;
import io.spanledger.runtime.kafka.Offsets;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;

/** Pushes back when too much waits in Kafka, where nothing ever ages out, and when Kafka cannot be reached. */
@Singleton
class BacklogMonitor {
    private static final Logger LOG = Logger.getLogger(BacklogMonitor.class);

    private final Offsets offsets;
    private final IngestSettings settings;
    private final long limit;
    private final BacklogEstimate estimate = new BacklogEstimate();
    private volatile boolean reachable = true;

    BacklogMonitor(Offsets offsets, IngestSettings settings) {
        this.offsets = offsets;
        this.settings = settings;
        limit = settings.maxBacklogBytes();
    }

    void add(int recordBytes) {
        estimate.appended(recordBytes);
    }

    void requireRoom() {
        if (!reachable) {
            throw new RequestRejected(RequestRejected.Kind.TRY_LATER, "Kafka cannot be reached. Try again.");
        }
        if (estimate.bytes() >= limit) {
            throw new RequestRejected(
                    RequestRejected.Kind.TRY_LATER,
                    "The backlog of unwritten batches has reached its limit of " + limit + " bytes. Try again.");
        }
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    Uni<Void> measure() {
        if (!settings.receive()) {
            return Uni.createFrom().voidItem();
        }
        return offsets.lag()
                .invoke(lag -> {
                    estimate.measured(lag);
                    reachable = true;
                })
                .replaceWithVoid()
                .onFailure()
                .recoverWithItem(failure -> {
                    if (reachable) {
                        LOG.warnf("Kafka cannot be reached, so senders are told to retry: %s", failure);
                    }
                    reachable = false;
                    return null;
                });
    }
}
