package io.spanledger.retention.alert;

import io.spanledger.runtime.job.ErrorText;
import io.spanledger.runtime.job.Job;
import io.spanledger.runtime.job.JobDefinition;
import io.spanledger.runtime.job.JobRun;
import io.spanledger.runtime.job.Schedule;
import io.spanledger.store.alert.Alert;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Sends each alert to its rule's webhook, at least once, and retries until it is accepted. A failed delivery is recorded
 * with its alert, and is not a failure of the job.
 */
@Singleton
public class WebhookDeliveries implements Job {

    /** About a day in all. */
    private static final List<Integer> RETRY_DELAY_SECONDS =
            List.of(2, 10, 30, 120, 600, 3_600, 4 * 3_600, 6 * 3_600, 12 * 3_600);

    /** A claim lasts longer than an attempt can take, after which the alert of a process that died is due again. */
    private static final Sql CLAIM = Sql.of("""
        UPDATE alerts a SET webhook_due = now() + interval '1 minute', webhook_attempts = webhook_attempts + 1
        FROM (SELECT id, rule_id, project FROM alerts WHERE webhook_status = 'pending' AND webhook_due <= now()
              ORDER BY webhook_due LIMIT 16 FOR UPDATE SKIP LOCKED) due
        LEFT JOIN rules r ON r.id = due.rule_id LEFT JOIN projects p ON p.key = due.project
        WHERE a.id = due.id RETURNING a.*, p.id AS project_id, r.webhook_url, r.webhook_secret
        """);

    private static final Sql RECORD = Sql.of("""
        UPDATE alerts SET webhook_status = :status, webhook_error = :error,
                          webhook_due = now() + :delay::integer * interval '1 second'
        WHERE id = :alert
        """);

    private final Database database;
    private final WebhookSender webhooks;

    public WebhookDeliveries(Database database, WebhookSender webhooks) {
        this.database = database;
        this.webhooks = webhooks;
    }

    @Override
    public JobDefinition definition() {
        return JobDefinition.onceInCluster("webhooks", Schedule.every(Duration.ofSeconds(1)));
    }

    @Override
    public void run(JobRun run) throws SQLException {
        run.repeat(this::deliverBatch);
    }

    private boolean deliverBatch() {
        List<Row> due = database.rows(CLAIM);
        List<CompletableFuture<Optional<String>>> attempts =
                due.stream().map(this::send).toList();
        for (int i = 0; i < due.size(); i++) {
            record(due.get(i), attempts.get(i).join());
        }
        return !due.isEmpty();
    }

    private CompletableFuture<Optional<String>> send(Row alert) {
        String url = alert.getString("webhook_url");
        if (url == null) {
            return failed("its rule has no webhook any more");
        }
        try {
            return webhooks.send(url, alert.getString("webhook_secret"), Alert.of(alert));
        } catch (RuntimeException e) {
            return failed("the request could not be built: " + ErrorText.of(e));
        }
    }

    private static CompletableFuture<Optional<String>> failed(String reason) {
        return CompletableFuture.completedFuture(Optional.of(reason));
    }

    private void record(Row alert, Optional<String> failure) {
        int attempts = alert.getInteger("webhook_attempts");
        boolean retry =
                failure.isPresent() && attempts <= RETRY_DELAY_SECONDS.size() && alert.getString("webhook_url") != null;
        database.rows(RECORD.with("alert", alert.getUUID("id"))
                .with("status", retry ? "pending" : failure.isPresent() ? "failed" : "delivered")
                .with("error", failure.orElse(null))
                .with("delay", retry ? RETRY_DELAY_SECONDS.get(attempts - 1) : 0));
    }
}
