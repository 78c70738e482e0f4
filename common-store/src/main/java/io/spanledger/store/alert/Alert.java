package io.spanledger.store.alert;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.spanledger.model.money.Money;
import io.spanledger.model.otlp.Ids;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An alert as the API, the webhooks and the topic give it.
 *
 * @param projectId null if its rule is about all projects
 * @param subject the user or other value, for a budget that each value of a dimension has
 * @param driver what moved the spend most, for an anomaly
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record Alert(
        String id,
        String kind,
        @Nullable String projectId,
        @Nullable String budgetId,
        @Nullable String monitorId,
        String name,
        String metric,
        BigDecimal threshold,
        @Nullable String subject,
        BigDecimal value,
        String message,
        @Nullable AlertDriver driver,
        @JsonSerialize(using = ToStringSerializer.class) Instant periodStart,
        @JsonSerialize(using = ToStringSerializer.class) Instant triggeredAt) {
    /** Selects what {@link #of} reads, with the aliases {@code a} and {@code p}. */
    public static final Sql SELECT =
            Sql.of("SELECT a.*, p.id AS project_id FROM alerts a LEFT JOIN projects p ON p.key = a.project");

    public static Alert of(Row row) {
        String kind = row.getString("kind");
        String rule = Ids.hex(row.getUUID("rule_id"));
        String subject = row.getString("subject");
        return new Alert(
                Ids.hex(row.getUUID("id")),
                kind,
                row.getString("project_id"),
                kind.equals("budget") ? rule : null,
                kind.equals("monitor") ? rule : null,
                row.getString("name"),
                row.getString("metric"),
                Money.plain(row.getBigDecimal("threshold")),
                subject.isEmpty() ? null : subject,
                Money.plain(row.getBigDecimal("value")),
                row.getString("message"),
                AlertDriver.ofJson(row.getString("driver")),
                Database.time(row, "period_start"),
                Database.time(row, "triggered_at"));
    }
}
