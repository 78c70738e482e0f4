package io.spanledger.query.operations;

import io.spanledger.query.response.JobProgress;
import io.vertx.mutiny.sqlclient.Row;
import java.util.UUID;

/** A run of retention. */
public record RetentionRun(UUID id, JobProgress status, long tracesRemoved, long callsRemoved) {
    static RetentionRun of(Row run) {
        return new RetentionRun(
                run.getUUID("id"),
                JobProgress.of(run.getValue("finished_at") != null),
                run.getLong("traces"),
                run.getLong("calls"));
    }
}
