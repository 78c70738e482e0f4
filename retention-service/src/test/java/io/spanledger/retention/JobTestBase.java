package io.spanledger.retention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanledger.retention.throttle.IngestLagThrottle;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestDatabase;
import io.spanledger.store.testing.TestServers;
import java.sql.SQLException;
import java.time.Clock;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the tests of a job on PostgreSQL and on TimescaleDB. A job works on a whole database, so each class has its own. */
@ParameterizedClass
@EnumSource(JobTestBase.Edition.class)
public abstract class JobTestBase {
    /** What a job reports for an item that {@link #refuse} makes fail. */
    protected static final String REFUSED = "Database error P0001";

    protected static TestDatabase db;

    @Parameter
    protected Edition edition;

    protected String project;

    public enum Edition {
        POSTGRESQL,
        TIMESCALEDB
    }

    @BeforeParameterizedClassInvocation
    static void createDatabase(Edition edition) throws SQLException {
        db = null;
        assumeTrue(
                edition == Edition.POSTGRESQL || TestServers.hasTimescale(),
                "TimescaleDB needs SPANLEDGER_TEST_DB_URL or Docker");
        db = new TestDatabase(edition == Edition.POSTGRESQL ? TestServers.postgres() : TestServers.timescale());
        db.execute(
                Sql.of("CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''a prompt''; END'"));
    }

    @AfterParameterizedClassInvocation
    static void dropDatabase() throws SQLException {
        if (db != null) {
            db.close();
        }
    }

    @BeforeEach
    void createProject() {
        project = db.newProject();
    }

    protected static void run(Job job) throws Exception {
        assertThat(failuresOf(job)).isEmpty();
    }

    /** Runs the job, and returns the error of each item that failed. */
    protected static Map<String, String> failuresOf(Job job) throws Exception {
        return JobRun.once(job, Clock.systemUTC());
    }

    protected static IngestLagThrottle unthrottled() {
        return new IngestLagThrottle(() -> 0);
    }

    protected static long count(String table, String project) throws SQLException {
        return db.number("SELECT count(*) FROM " + table + " WHERE :project", project);
    }

    /** Makes the database refuse to change or delete the project's rows in the table, until {@link #allow}. */
    protected static void refuse(String table, String project) throws SQLException {
        db.execute(Sql.of("""
                        CREATE TRIGGER refuse BEFORE UPDATE OR DELETE ON :table
                        FOR EACH ROW WHEN (old.project = :key) EXECUTE FUNCTION refuse()""").with("table", Sql.identifier(table)).with("key", Sql.literal(db.projectKey(project))));
    }

    protected static void allow(String table) throws SQLException {
        db.execute(Sql.of("DROP TRIGGER refuse ON :table").with("table", Sql.identifier(table)));
    }
}
