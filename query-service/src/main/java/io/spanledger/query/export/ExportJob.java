package io.spanledger.query.export;

import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.money.Money;
import io.spanledger.store.sql.Database;
import io.vertx.mutiny.sqlclient.Row;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An export, and how far it has come. */
public record ExportJob(
        UUID id,
        @Schema(description = "The same as id.") UUID jobId,
        ExportKind kind,
        ExportStatus status,
        @Schema(description = "From 0 to 1.") BigDecimal progress,
        long recordCount,

        @Schema(description = "Whether the request's limit left rows out.")
        boolean truncated,

        @Schema(description = "Why the file may have less than was asked for.")
        List<String> warnings,

        @Nullable String error,
        String fileName,
        @Nullable Long fileSizeBytes,
        Instant createdAt,
        @Nullable Instant finishedAt,
        @Nullable Instant expiresAt,
        @Nullable Instant estimatedCompletion) {

    public enum ExportStatus {
        PROCESSING,
        COMPLETED,
        FAILED,
        CANCELLED,
        EXPIRED
    }

    /** Takes a row of {@link ExportStore}. */
    static ExportJob of(Row job) {
        ExportStatus status = ExportStatus.valueOf(job.getString("state").toUpperCase(Locale.ROOT));
        boolean done = status == ExportStatus.COMPLETED;
        long records = job.getLong("records");
        double progress = done
                ? 1
                : Math.min(
                        0.99,
                        (double) records / Math.max(1, requireNonNullElse(job.getLong("expected"), Long.MAX_VALUE)));
        Instant started = Database.timeOrNull(job, "started_at");
        Instant estimate = started == null || progress < 0.01 || status != ExportStatus.PROCESSING
                ? null
                : started.plusMillis((long) ((double) Duration.between(started, Database.time(job, "now"))
                                .toMillis()
                        / progress));
        return new ExportJob(
                job.getUUID("id"),
                job.getUUID("id"),
                ExportKind.ofKey(job.getString("kind")),
                status,
                Money.plain(BigDecimal.valueOf(Math.round(100 * progress), 2)),
                records,
                job.getBoolean("truncated"),
                List.of(job.getArrayOfStrings("warnings")),
                job.getString("error"),
                job.getString("file_name"),
                done ? job.getLong("bytes") : null,
                Database.time(job, "created_at"),
                Database.timeOrNull(job, "finished_at"),
                Database.timeOrNull(job, "expires_at"),
                estimate);
    }
}
