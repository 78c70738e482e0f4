package io.spanledger.retention.index;

import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Merges the rows that writers append to {@code tallies} into one for each project and day. */
@Singleton
class TallyCompactor implements Job {
    /** The advisory lock is the one that release 0.1.0 takes, which may be running during a rollout. */
    private static final Sql COMPACT = Sql.of("""
            WITH merged AS (
                DELETE FROM tallies WHERE (project, day) IN (SELECT project, day FROM tallies GROUP BY 1, 2 HAVING count(*) > 1)
                    AND (SELECT pg_try_advisory_xact_lock('tallies'::regclass::oid::integer, 0))
                RETURNING *)
            INSERT INTO tallies SELECT project, day, sum(traces), sum(spans), sum(sessions) FROM merged GROUP BY 1, 2
            HAVING (sum(traces), sum(spans), sum(sessions)) <> (0, 0, 0)
            """);

    private final Database database;

    TallyCompactor(Database database) {
        this.database = database;
    }

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("tallies", Schedule.every(Duration.ofSeconds(10)));
    }

    @Override
    public void run(JobRun run) {
        database.rows(COMPACT);
    }
}
