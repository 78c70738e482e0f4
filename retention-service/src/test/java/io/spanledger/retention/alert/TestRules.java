package io.spanledger.retention.alert;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.store.alert.Monitor;
import io.spanledger.store.alert.MonitorOperator;
import io.spanledger.store.alert.Rule;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.testing.TestDatabase;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.Metric;
import java.math.BigDecimal;
import java.util.Map;
import java.util.UUID;

final class TestRules {
    private TestRules() {}

    /** Creates a monitor that fires on any call in the last hour, and returns its id. */
    static UUID anyCall(TestDatabase db, String project, String name, String webhookUrl) {
        Monitor terms =
                new Monitor(Metric.REQUEST_COUNT, Aggregation.SUM, "1h", MonitorOperator.GT, BigDecimal.ZERO, null);
        UUID id = UUID.randomUUID();
        assertThat(new RuleStore<>(db.database(), Monitor.class)
                        .create(new Rule<>(id, project, name, Map.of(), terms, webhookUrl)))
                .isPresent();
        return id;
    }
}
