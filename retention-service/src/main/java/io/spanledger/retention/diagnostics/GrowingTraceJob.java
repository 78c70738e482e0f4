package io.spanledger.retention.diagnostics;

import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.write.GrowingTraceWriter;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;

/** Lets large traces catch up on what their batches have left out. */
@Singleton
public class GrowingTraceJob implements Job {
    private final GrowingTraceWriter writer;

    public GrowingTraceJob(DataSource database) {
        writer = new GrowingTraceWriter(database);
    }

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("growing-traces", Schedule.every(Duration.ofSeconds(1)));
    }

    @Override
    public void run(JobRun run) throws SQLException {
        for (GrowingTraceWriter.DueTrace trace : writer.due(run.startedAt())) {
            if (!run.isStopping()) {
                run.attempt("project " + trace.projectId(), () -> writer.catchUp(trace, run.startedAt()));
            }
        }
    }
}
