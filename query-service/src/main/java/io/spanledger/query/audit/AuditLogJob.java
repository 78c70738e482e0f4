package io.spanledger.query.audit;

import io.quarkus.runtime.ShutdownEvent;
import io.spanledger.runtime.job.ErrorText;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jboss.logging.Logger;

/** Writes the entries that {@link AuditLog} has queued to the database. */
@Singleton
class AuditLogJob implements Job {
    private static final Logger LOG = Logger.getLogger(AuditLogJob.class);

    /** Also between retries, because the queue is bounded. */
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    private final AuditLog log;

    AuditLogJob(AuditLog log) {
        this.log = log;
    }

    @Override
    public JobDefinition definition() {
        Schedule schedule = Schedule.every(INTERVAL).withMaxRetryDelay(INTERVAL);
        return JobDefinition.inEachProcess("audit-log", schedule);
    }

    @Override
    public void run(JobRun run) {
        log.flush();
    }

    void writeLastEntries(@Observes ShutdownEvent event) {
        try {
            log.flush();
        } catch (RuntimeException e) {
            LOG.warnf("The last entries of the audit log are lost: %s", ErrorText.of(e));
        }
    }
}
