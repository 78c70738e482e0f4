package io.spanledger.store.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.sql.Sql;
import io.spanledger.store.testing.TestDatabase;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RightsTest {
    private static Rights admin(String... projects) {
        return new Rights(Role.ADMIN, null, List.of(projects), Set.of(), RateLimitTier.ENTERPRISE);
    }

    @Test
    void theSqlConditionAgreesWithTheCheckInMemoryOnBothDrivers() throws SQLException {
        TestDatabase db = TestDatabase.shared();
        for (Rights rights : List.of(admin("*"), admin("a"), admin("a", "b'"), admin())) {
            for (String project : Arrays.asList("a", "b'", "c", null)) {
                Sql query = Sql.of("SELECT 1 WHERE :allowed")
                        .with("allowed", rights.reachesSql(Sql.of(":id::text").with("id", project)));
                int rows = rights.reaches(project) ? 1 : 0;
                assertThat(db.column(query)).hasSize(rows);
                assertThat(db.database().rows(query)).hasSize(rows);
            }
        }
    }
}
