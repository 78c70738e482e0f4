package io.spanledger.store.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a subclass's tests on PostgreSQL and on TimescaleDB, each with a new project and a new trace. */
@ParameterizedClass
@EnumSource(TestDatabase.Edition.class)
public abstract class OnEachDatabase {
    @Parameter
    protected TestDatabase.Edition edition;

    protected TestDatabase db;
    protected String project;
    protected TestTrace trace;

    @BeforeEach
    void createProject() {
        assumeTrue(
                edition == TestDatabase.Edition.POSTGRES || TestServers.hasTimescale(),
                "TimescaleDB needs SPANLEDGER_TEST_DB_URL or Docker");
        db = TestDatabase.shared(edition);
        project = db.newProject();
        trace = new TestTrace();
    }
}
