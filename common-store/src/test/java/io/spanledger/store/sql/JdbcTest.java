package io.spanledger.store.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.testing.TestDatabase;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class JdbcTest {
    @Test
    void theRowsAfterAStopAreNotFetched() throws SQLException {
        Sql failsAtRow100 = Sql.of("SELECT n, 1 / (100 - n) FROM generate_series(1, 100) n");
        List<Integer> seen = new ArrayList<>();

        Transactions.run(TestDatabase.shared().dataSource(), transaction -> {
            Jdbc.forEachWhile(transaction, failsAtRow100, 2, row -> {
                seen.add(row.getInt("n"));
                return seen.size() < 3;
            });
            return true;
        });

        assertThat(seen).containsExactly(1, 2, 3);
    }
}
