package io.spanledger.query.export;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.scheduler.Scheduled;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.error.FailureTranslator;
import io.spanledger.query.nativeapi.TraceRows;
import io.spanledger.query.read.RowPage;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.runtime.job.BackgroundTask;
import io.spanledger.store.access.Rights;
import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.Query;
import io.spanledger.store.sql.AdvisoryLock;
import io.spanledger.store.sql.Jdbc;
import io.vertx.pgclient.PgException;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import javax.sql.DataSource;

/**
 * Runs the jobs that no replica is at. A job is held by a lock on the connection that writes its file, so when a process
 * dies, another starts the job anew at once.
 */
@Singleton
class ExportWorker {

    /** A job that keeps ending its process must not do so for ever. */
    private static final int MAX_ATTEMPTS = 10;

    private static final String RUNNING = " WHERE id = ? AND status = 'processing' RETURNING id";
    private final BackgroundTask task = new BackgroundTask("Exporting");

    private final DataSource source;
    private final Snapshots snapshots;
    private final QuerySettings settings;
    private final Semaphore turns = new Semaphore(2);
    private volatile boolean stopping;

    ExportWorker(DataSource source, Snapshots snapshots, QuerySettings settings) {
        this.source = source;
        this.snapshots = snapshots;
        this.settings = settings;
    }

    private record Job(UUID id, JsonNode request, Rights rights, Instant createdAt, int attempts) {}

    void stop(@Observes ShutdownDelayInitiatedEvent event) {
        stopping = true;
    }

    @Scheduled(every = "1s")
    void work() {
        if (!turns.tryAcquire()) {
            return;
        }
        try {
            task.attempt(() -> {
                List<UUID> open;
                try (Connection connection = source.getConnection()) {
                    open = Jdbc.query(
                            connection,
                            row -> row.getObject(1, UUID.class),
                            "SELECT id FROM exports WHERE status = 'processing' ORDER BY created_at");
                }
                for (UUID id : open) {
                    AdvisoryLock.run(
                            source, "exports", id.hashCode(), connection -> !stopping && attempt(connection, id));
                }
            });
        } finally {
            turns.release();
        }
    }

    private boolean attempt(Connection connection, UUID id) throws SQLException {
        for (Job job : Jdbc.query(
                connection,
                row -> new Job(
                        id,
                        Json.parseOrMissing(row.getString("request")),
                        Rights.ofJson(row.getString("rights")),
                        Jdbc.time(row, "created_at"),
                        row.getInt("attempts")),
                "UPDATE exports SET attempts = attempts + 1, records = 0, started_at = now()" + RUNNING
                        + ", request, rights, created_at, attempts",
                id)) {
            try {
                if (job.attempts() > MAX_ATTEMPTS) {
                    throw new ApiError(
                            ErrorCode.INTERNAL_ERROR,
                            "The export was interrupted " + MAX_ATTEMPTS + " times",
                            "Start it again");
                }
                Jdbc.execute(connection, "DELETE FROM export_parts WHERE export = ?", id);
                write(connection, job, ExportRequest.of(job.request(), job.createdAt(), settings));
            } catch (IOException | RuntimeException e) {
                ApiError error = FailureTranslator.explain(e, settings, "export " + Ids.hex(id));
                if (error.code() != ErrorCode.SERVICE_UNAVAILABLE) {
                    update(connection, id, "status = 'failed', finished_at = now(), error = ?", error.sentences());
                }
            }
        }
        return true;
    }

    private void write(Connection connection, Job job, ExportRequest request) throws IOException, SQLException {
        Query query = request.query();
        long most = requireNonNullElse(request.limit(), settings.maxExportTraces());
        OptionalLong expected = count(job, query, most + 1);
        if (expected.isPresent()) {
            requireRoom(request, expected.getAsLong() > most);
            update(connection, job.id(), "expected = ?", Math.min(most, expected.getAsLong()));
        }
        PartsOutput parts = new PartsOutput(connection, job.id());
        long records = 0;
        RowPage page;
        try (Snapshot snapshot = snapshots.open(job.rights());
                FileFormat.Rows rows = request.format()
                        .open(
                                request.compression().wrap(parts, request.plainName()),
                                request.projection().columns())) {
            Cursor after = null;
            do {
                page = snapshot.page(query.after(after).window(0, (int) Math.min(query.limit(), most - records)));
                TraceRows.forEach(snapshot, query, request.projection(), page.rows(), rows::write);
                records += page.rows().size();
                if (stopping || !update(connection, job.id(), "records = ?", records)) {
                    return;
                }
                after = page.next() == null
                        ? null
                        : Cursor.decode(page.next(), query.order()).orElseThrow();
            } while (after != null && records < most);
        }
        requireRoom(request, page.next() != null);
        update(
                connection,
                job.id(),
                "status = 'completed', finished_at = now(), expires_at = now() + ? * interval '1 second', bytes = ?, truncated = ?",
                settings.exportSeconds(),
                parts.size(),
                page.next() != null);
    }

    /** A search may be too slow to count in one statement, and still quick enough a page at a time. */
    private OptionalLong count(Job job, Query query, long cap) {
        try (Snapshot snapshot = snapshots.open(job.rights())) {
            return OptionalLong.of(snapshot.count(query.table(), query.projectId(), query.filter(), cap));
        } catch (PgException e) {
            return OptionalLong.empty();
        }
    }

    /** Only a limit that the caller gave cuts an export short. */
    private void requireRoom(ExportRequest request, boolean more) {
        if (more && request.limit() == null) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "More traces match than the limit of " + settings.maxExportTraces() + " for one export",
                    "Export a shorter time range, or give a limit");
        }
    }

    /** False if the job was cancelled. */
    private static boolean update(Connection connection, UUID id, String changes, Object... values)
            throws SQLException {
        return !Jdbc.query(
                        connection,
                        row -> true,
                        "UPDATE exports SET " + changes + RUNNING,
                        Stream.concat(Arrays.stream(values), Stream.of(id)).toArray())
                .isEmpty();
    }
}
