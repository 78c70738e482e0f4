package io.spanledger.store.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.testing.OnEachDatabase;
import io.spanledger.store.testing.TestSignals;
import org.junit.jupiter.api.Test;

class MetricWriterTest extends OnEachDatabase {
    @Test
    void keepsEachKindOfMetricPointOnceWithItsTemporality() throws Exception {
        db.write(project, TestSignals.metrics(1));
        db.write(project, TestSignals.metrics(Double.NaN));

        assertThat(db.column(
                        "SELECT concat_ws(' ', name, kind, temporality, value, count, attributes->>'k') FROM metric_points WHERE :project ORDER BY name",
                        project))
                .containsExactly(
                        "latency exponential_histogram delta 0.5 1",
                        "queue gauge NaN a\uFFFDb",
                        "requests sum cumulative 7",
                        "tokens histogram delta 30 2");
    }
}
