package io.spanledger.ingest.receive;

import io.spanledger.ingest.IngestSettings;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.runtime.kafka.Offsets;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Tells senders to retry when too much waits in Kafka, where nothing expires, and when Kafka cannot be reached. */
@Singleton
class BacklogMonitor implements Job {
    /** Also between retries, because senders are refused until Kafka is seen again. */
    private static final Duration INTERVAL = Duration.ofSeconds(1);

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

    @Override
    public JobDefinition definition() {
        Schedule schedule = Schedule.every(INTERVAL).withMaxRetryDelay(INTERVAL);
        return JobDefinition.inEachProcess("backlog-monitor", schedule).enabledIf(settings.receive());
    }

    @Override
    public void run(JobRun run) {
        try {
            estimate.measured(offsets.lag().await().indefinitely());
            reachable = true;
        } catch (RuntimeException e) {
            reachable = false;
            throw e;
        }
    }
}
