package io.spanledger.store.alert;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.store.sql.Database;
import io.vertx.mutiny.sqlclient.Row;

/** An alert as the API, the webhooks and the topic give it. */
public final class AlertJson {
    private AlertJson() {}

    /** Takes a row of {@link Alert#SELECT}. */
    public static ObjectNode of(Row row) {
        String kind = row.getString("kind");
        String rule = Ids.hex(row.getUUID("rule_id"));
        String subject = row.getString("subject");
        return Json.object()
                .put("id", Ids.hex(row.getUUID("id")))
                .put("kind", kind)
                .put("project_id", row.getString("project_id"))
                .put("budget_id", kind.equals("budget") ? rule : null)
                .put("monitor_id", kind.equals("monitor") ? rule : null)
                .put("name", row.getString("name"))
                .put("metric", row.getString("metric"))
                .put("threshold", Money.plain(row.getBigDecimal("threshold")))
                .put("subject", subject.isEmpty() ? null : subject)
                .put("value", Money.plain(row.getBigDecimal("value")))
                .put("message", row.getString("message"))
                .put("period_start", Database.time(row, "period_start").toString())
                .put("triggered_at", Database.time(row, "triggered_at").toString());
    }
}
