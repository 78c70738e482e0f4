package io.spanledger.query.alerts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.Access;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.metrics.Names;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.runtime.settings.WebhookSettings;
import io.spanledger.store.access.Grant;
import io.spanledger.store.alert.Monitor;
import io.spanledger.store.alert.RuleStore;
import io.spanledger.store.alert.RuleValues;
import io.spanledger.store.sql.Database;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.Metric;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;

/** Monitors, with the value that they see now. */
@Path("/api/v1/monitors")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_COSTS)
public class MonitorResource extends RuleRoutes<Monitor> {
    MonitorResource(Database database, Bodies bodies, WebhookSettings webhooks, Access access) {
        super(database, bodies, webhooks, Monitor.class, access);
    }

    @Override
    Monitor terms(Parameters given) {
        Metric metric = Names.metric(given.required("metric"), "metric");
        return new Monitor(
                metric,
                Names.aggregation(metric, given),
                given.parsed(
                                "window",
                                "1m to 31d, such as 5m or 1h",
                                text -> Interval.parse(text)
                                        .filter(window -> window.length().toDays() <= 31))
                        .map(Interval::key)
                        .orElse("5m"),
                Names.comparison(given.text("operator").orElse("gt")),
                given.decimal("value")
                        .orElseThrow(() -> ApiError.missing("value", "the number that the metric is held against")));
    }

    @Override
    ObjectNode json(Monitor monitor) {
        return Json.MAPPER.valueToTree(monitor);
    }

    @Override
    String usualName(Monitor monitor) {
        return "The monitor";
    }

    @Override
    ObjectNode state(RuleStore.Stored<Monitor> stored, RuleValues ruleValues, Instant now) {
        return Json.object()
                .put("current_value", ruleValues.value(stored.rule(), now))
                .put("firing", stored.firing());
    }
}
