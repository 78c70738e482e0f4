package io.spanledger.query.price;

import io.spanledger.query.response.JobProgress;
import io.spanledger.store.price.RepricingStore;
import java.util.UUID;

/** A re-pricing of stored calls. */
public record Repricing(UUID id, JobProgress status, long callsChanged) {
    static Repricing of(RepricingStore.Job job) {
        return new Repricing(job.id(), JobProgress.of(job.finished()), job.callsChanged());
    }
}
