package io.spanledger.retention.rollup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.spanledger.retention.JobTestBase;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.testing.TestTrace;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

class RollupRefresherTest extends JobTestBase {
    private static final String STALE = "SELECT daily_only FROM stale_totals WHERE :project";

    private final RollupRefresher job = new RollupRefresher(db.dataSource(), unthrottled());
    private final Instant noon = Instant.now().truncatedTo(ChronoUnit.DAYS).minus(Duration.ofHours(60));

    @Test
    void theRollupsByUserWaitForTheEndOfTheDay() throws Exception {
        db.write(project, new TestTrace(noon).chat(1, 0, 1000, 100, "user.id", "u"));

        assertThat(JobRun.once(job, Clock.fixed(noon.plusSeconds(60), ZoneOffset.UTC)))
                .isEmpty();
        for (String rollup : List.of("calls_by_minute", "calls_by_hour", "calls_by_day")) {
            assertThat(cost(rollup)).as(rollup).containsExactly("0.0035");
        }
        assertThat(cost("calls_by_user")).isEmpty();
        assertThat(db.column(STALE, project)).containsExactly("t");

        run(job);
        assertThat(cost("calls_by_user")).containsExactly("0.0035");
        assertThat(db.column(STALE, project)).isEmpty();
    }

    @Test
    void aDayThatCannotBeRefreshedStaysStaleAndDoesNotStopTheOthers() throws Exception {
        Instant earlier = noon.minus(Duration.ofDays(5));
        String other = db.newProject();
        for (String each : List.of(project, other)) {
            db.write(each, new TestTrace(earlier).chat(1, 0, 1000, 100));
        }
        refuse("stale_totals", project);

        String day = earlier.atOffset(ZoneOffset.UTC).toLocalDate().toString();
        assertThat(failuresOf(job))
                .containsExactly(entry("day " + day + " of project key " + db.projectKey(project), REFUSED));
        assertThat(db.column(STALE, project)).containsExactly("f");
        assertThat(db.column(STALE, other)).isEmpty();

        allow("stale_totals");
        run(job);
        assertThat(db.column(STALE, project)).isEmpty();
    }

    private List<String> cost(String rollup) throws SQLException {
        return db.column("SELECT trim_scale(cost) FROM " + rollup + " WHERE :project", project);
    }
}
