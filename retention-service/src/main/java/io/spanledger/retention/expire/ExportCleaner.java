package io.spanledger.retention.expire;

import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Removes the files of the exports that have expired, failed or were cancelled. */
@Singleton
class ExportCleaner implements Job {
    private static final Sql CLEAN = Sql.of("""
        WITH expired AS (UPDATE exports SET status = 'expired' WHERE status = 'completed' AND expires_at <= now())
        DELETE FROM export_parts WHERE export NOT IN (
            SELECT id FROM exports WHERE status = 'processing' OR (status = 'completed' AND expires_at > now()))
        """);

    private final Database database;

    ExportCleaner(Database database) {
        this.database = database;
    }

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("export-cleanup", Schedule.every(Duration.ofSeconds(10)));
    }

    @Override
    public void run(JobRun run) {
        database.rows(CLEAN);
    }
}
