package io.spanledger.store.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.testing.OnEachDatabase;
import io.spanledger.store.testing.TestSignals;
import org.junit.jupiter.api.Test;

class LogWriterTest extends OnEachDatabase {
    @Test
    void keepsEqualLogRecordsOfOneBatchButNotItsReplay() throws Exception {
        var logs = TestSignals.logs(
                TestSignals.message(trace, "gen_ai.user.message", "yes"),
                TestSignals.message(trace, "gen_ai.user.message", "yes"));
        db.write(project, logs);
        db.write(project, logs);

        assertThat(db.number("SELECT count(*) FROM logs WHERE :project", project))
                .isEqualTo(2);
    }
}
