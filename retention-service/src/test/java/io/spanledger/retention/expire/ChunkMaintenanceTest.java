package io.spanledger.retention.expire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanledger.retention.JobTestBase;
import io.spanledger.store.testing.TestTrace;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ChunkMaintenanceTest extends JobTestBase {
    private record Defaults(int ledgerDays, int compressAfterDays, int auditDays, long maxRewriteBytes)
            implements RetentionSettings {}

    @Test
    void retentionCompressesOldChunksAndDropsEmptyOnes() throws Exception {
        assumeTrue(edition == Edition.TIMESCALEDB, "Only TimescaleDB has chunks");
        TestTrace kept = new TestTrace(Instant.now().minus(Duration.ofDays(16)));
        db.write(
                project,
                kept.chat(1, 0, 1000, 100),
                new TestTrace(Instant.now().minus(Duration.ofDays(100))).chat(1, 0, 1, 1));
        run(new RetentionJob(db.dataSource(), new Defaults(400, 7, 90, 1 << 30)));
        String chunks =
                "SELECT hypertable_name || ' ' || is_compressed FROM timescaledb_information.chunks WHERE hypertable_name IN ('spans', 'calls') AND now() - interval '%d days' BETWEEN range_start AND range_end";
        assertThat(db.column(chunks.formatted(16), "")).containsExactlyInAnyOrder("spans true", "calls true");
        assertThat(db.column(chunks.formatted(100), "")).containsExactly("calls true");
        assertThat(db.storedSpans(project, kept)).hasSize(1);
    }
}
