package io.spanledger.standalone.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.spanledger.retention.alert.AlertEvaluator;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.store.alert.Budget;
import io.spanledger.store.alert.Monitor;
import io.spanledger.store.alert.Period;
import io.spanledger.store.alert.Rule;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.Comparison;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Metric;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

abstract class AlertContract extends RetentionContract {
    @Test
    void anAlertFiresOnceHoweverManyWatch() throws Exception {
        Instant now = Instant.now();
        new RuleStore<>(store.sql, Budget.class)
                .create(new Rule<>(
                        UUID.randomUUID(),
                        project,
                        "b",
                        Map.of(Dimension.TEAM, List.of("red")),
                        new Budget(
                                new BigDecimal("0.004"),
                                Period.DAILY,
                                List.of(new BigDecimal("0.8"), BigDecimal.ONE),
                                false),
                        null));
        new RuleStore<>(store.sql, Monitor.class)
                .create(new Rule<>(
                        UUID.randomUUID(),
                        project,
                        "m",
                        Map.of(),
                        new Monitor(Metric.REQUEST_COUNT, Aggregation.SUM, "1h", Comparison.GT, BigDecimal.ONE),
                        null));
        for (Instant time : List.of(now, now.plus(Duration.ofDays(1)))) {
            TestTrace then = new TestTrace(time.truncatedTo(ChronoUnit.SECONDS));
            store.write(project, then.chat(1, 0, 1000, 100, "team", "red"), then.chat(2, 0, 1000, 100, "team", "blue"));
            for (int seconds : List.of(1, 1800, 7200)) {
                Clock clock = Clock.fixed(time.plusSeconds(seconds), ZoneOffset.UTC);
                IntStream.range(0, 3)
                        .parallel()
                        .forEach(replica -> assertThat(
                                        assertDoesNotThrow(() -> JobRun.once(new AlertEvaluator(store.sql), clock)))
                                .isEmpty());
            }
        }
        assertThat(store.column(
                        "SELECT concat_ws(' ', name, threshold, trim_scale(value)) FROM alerts WHERE :project ORDER BY 1",
                        project))
                .containsExactly("b 0.8 0.0035", "b 0.8 0.0035", "m 1 2", "m 1 2");
    }
}
