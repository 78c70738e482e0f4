package io.spanledger.query.alert;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.store.alert.Alert;
import io.vertx.mutiny.sqlclient.Row;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An alert, and how its delivery went. */
@Schema(name = "Alert")
public record AlertView(
        @JsonUnwrapped Alert alert,

        @Schema(description = "pending, delivered or failed. Null without a webhook.") @Nullable
        String webhookStatus,

        int webhookAttempts,
        @Nullable String webhookError) {
    static AlertView of(Row row) {
        return new AlertView(
                Alert.of(row),
                row.getString("webhook_status"),
                row.getInteger("webhook_attempts"),
                row.getString("webhook_error"));
    }
}
