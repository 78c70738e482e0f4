package io.spanledger.retention.expire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.spanledger.retention.JobTestBase;
import io.spanledger.store.sql.Sql;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TableShrinkerTest extends JobTestBase {
    private static final long MIB = 1 << 20;

    @BeforeEach
    void fillATable() throws SQLException {
        db.execute(Sql.of("""
                DROP TABLE IF EXISTS texts; DELETE FROM retention_runs;
                CREATE TABLE texts (id integer PRIMARY KEY, body text) WITH (autovacuum_enabled = off);
                ALTER TABLE texts ALTER body SET STORAGE EXTERNAL;
                INSERT INTO texts SELECT id, repeat('x', 7900) FROM generate_series(1, 1024) id"""));
    }

    @Test
    void aTableThatIsMostlyEmptyShrinksAfterARetentionRun() throws Exception {
        TableShrinker shrinker = shrinker(100 * MIB, 100 * MIB);
        db.execute(Sql.of("DELETE FROM texts WHERE id <= 768"));
        run(shrinker);
        assertThat(size()).isGreaterThan(8 * MIB);

        // A rewrite keeps the rows that a snapshot from before the deletion may need.
        await().pollInSameThread().untilAsserted(() -> {
            finishRetentionRun();
            run(shrinker);
            assertThat(size()).isBetween(2 * MIB, 3 * MIB);
        });
        assertThat(db.number("SELECT count(*) FROM texts", "")).isEqualTo(256);
    }

    @Test
    void aTableStaysIfMostOfItIsUsedOrTheRestIsTooLargeToCopy() throws Exception {
        String file = "SELECT pg_relation_filenode('texts')";
        long before = db.number(file, "");
        finishRetentionRun();

        db.execute(Sql.of("DELETE FROM texts WHERE id <= 400"));
        run(shrinker(100 * MIB, 100 * MIB));
        db.execute(Sql.of("DELETE FROM texts WHERE id <= 768"));
        run(shrinker(MIB, 100 * MIB));
        run(shrinker(100 * MIB, 3 * MIB));

        assertThat(db.number(file, "")).isEqualTo(before);
    }

    private static TableShrinker shrinker(long maxRewriteBytes, long spareBytes) {
        return new TableShrinker(db.dataSource(), maxRewriteBytes, () -> spareBytes);
    }

    private static void finishRetentionRun() throws SQLException {
        db.execute(Sql.of("INSERT INTO retention_runs (finished_at) VALUES (now())"));
    }

    private static long size() throws SQLException {
        return db.number("SELECT pg_total_relation_size('texts')", "");
    }
}
