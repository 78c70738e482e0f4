package io.spanledger.retention.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.retention.JobTestBase;
import io.spanledger.store.testing.TestTrace;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;

class TallyCompactorTest extends JobTestBase {
    @Test
    void mergesTheRowsOfADayAndKeepsTheirSums() throws Exception {
        Instant start = Instant.now();
        for (int i = 0; i < 3; i++) {
            TestTrace trace = new TestTrace(start.truncatedTo(ChronoUnit.DAYS));
            db.write(project, trace.span(1, 0, "root"), trace.span(2, 1, "child"));
        }
        assertThat(count("tallies", project)).isGreaterThan(1);

        run(new TallyCompactor(db.database()));
        assertThat(db.column("SELECT traces || ' ' || spans FROM tallies WHERE :project", project))
                .containsExactly("3 6");
    }
}
