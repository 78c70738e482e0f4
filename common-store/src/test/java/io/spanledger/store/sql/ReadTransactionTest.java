package io.spanledger.store.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.testing.TestDatabase;
import io.spanledger.store.testing.TestTrace;
import org.junit.jupiter.api.Test;

class ReadTransactionTest {
    /** The setting stands in for a large ledger: with it, every plan that may have workers has them. */
    @Test
    void onlyAPlanForTheActualValuesStartsWorkers() throws Exception {
        Sql plan = Sql.of("EXPLAIN SELECT sum(cost) FROM calls");
        try (ReadTransaction transaction =
                TestDatabase.shared(TestDatabase.Edition.POSTGRES).database().read()) {
            transaction.rows(Sql.of("SET LOCAL debug_parallel_query = on"));

            assertThat(transaction.rowsWithGenericPlan(plan).get(0).getString(0))
                    .startsWith("Aggregate");
            assertThat(transaction.rows(plan).get(0).getString(0)).startsWith("Gather");
        }
    }

    @Test
    void seesTheDatabaseAsItWasAtItsFirstStatement() throws Exception {
        TestDatabase db = TestDatabase.shared();
        String project = db.newProject();
        Sql traces = Sql.of("SELECT 1 FROM traces WHERE project = :key").with("key", db.projectKey(project));
        try (ReadTransaction transaction = db.database().read()) {
            assertThat(transaction.rows(traces)).isEmpty();
            db.write(project, new TestTrace().span(1, 0, "root"));

            assertThat(transaction.rows(traces)).isEmpty();
            assertThat(db.database().rows(traces)).hasSize(1);
        }
    }
}
