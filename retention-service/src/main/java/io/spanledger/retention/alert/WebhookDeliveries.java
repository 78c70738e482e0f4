package io.spanledger.retention.alert;

import io.quarkus.scheduler.Scheduled;
import io.spanledger.runtime.job.BackgroundTask;
import io.spanledger.store.alert.AlertJson;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Sends each alert to its rule's webhook, at least once, and with ever longer pauses until it is taken. */
@Singleton
public class WebhookDeliveries {

    /** Seconds after each failed attempt: about a day in all. */
    private static final List<Integer> PAUSES = List.of(2, 10, 30, 120, 600, 3_600, 4 * 3_600, 6 * 3_600, 12 * 3_600);

    /** A claim holds other replicas off for longer than an attempt can take. */
    private static final String CLAIM = """
        UPDATE alerts a SET webhook_due = now() + interval '1 minute', webhook_attempts = webhook_attempts + 1
        FROM (SELECT id, rule_id, project FROM alerts WHERE webhook_status = 'pending' AND webhook_due <= now()
              ORDER BY webhook_due LIMIT 16 FOR UPDATE SKIP LOCKED) due
        LEFT JOIN rules r ON r.id = due.rule_id LEFT JOIN projects p ON p.key = due.project
        WHERE a.id = due.id RETURNING a.*, p.id AS project_id, r.webhook_url, r.webhook_secret
        """;

    private final BackgroundTask task = new BackgroundTask("Delivering webhooks");

    private final Database database;
    private final WebhookSender webhooks;

    public WebhookDeliveries(Database database, WebhookSender webhooks) {
        this.database = database;
        this.webhooks = webhooks;
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void deliverOnSchedule() {
        task.attempt(() -> deliver());
    }

    public void deliver() {
        for (List<Row> due = claim(); !due.isEmpty(); due = claim()) {
            List<CompletableFuture<Optional<String>>> attempts =
                    due.stream().map(this::attempt).toList();
            for (int i = 0; i < due.size(); i++) {
                record(due.get(i), attempts.get(i).join());
            }
        }
    }

    private List<Row> claim() {
        return database.rows(Sql.positioned(CLAIM));
    }

    private CompletableFuture<Optional<String>> attempt(Row alert) {
        String url = alert.getString("webhook_url");
        return url == null
                ? CompletableFuture.completedFuture(Optional.of("its rule has no webhook any more"))
                : webhooks.send(url, alert.getString("webhook_secret"), AlertJson.of(alert));
    }

    private void record(Row alert, Optional<String> failure) {
        int attempts = alert.getInteger("webhook_attempts");
        boolean again = failure.isPresent() && attempts <= PAUSES.size() && alert.getString("webhook_url") != null;
        database.rows(Sql.positioned(
                "UPDATE alerts SET webhook_status = $2, webhook_error = $3, webhook_due = now() + $4::integer * interval '1 second' WHERE id = $1",
                alert.getUUID("id"),
                again ? "pending" : failure.isPresent() ? "failed" : "delivered",
                failure.orElse(null),
                again ? PAUSES.get(attempts - 1) : 0));
    }
}
