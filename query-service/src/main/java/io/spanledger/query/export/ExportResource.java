package io.spanledger.query.export;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.access.Access;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.nativeapi.LegacyEnvelope;
import io.spanledger.query.nativeapi.NewestFirst;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.AccessDenied;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.Rights;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Export jobs. A job belongs to whoever may export all that is in it. */
@Path("/api/v1/export")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.EXPORT_TRACES)
public class ExportResource {
    private static final int MAX_WAITING = 100;
    private static final String COLUMNS =
            "*, rights::text AS rights_text, CASE WHEN status = 'completed' AND expires_at <= now() THEN 'expired' ELSE status END AS state, now()";

    private final Database database;
    private final Snapshots snapshots;
    private final Bodies bodies;
    private final Access access;
    private final QuerySettings settings;

    ExportResource(Database database, Snapshots snapshots, Bodies bodies, Access access, QuerySettings settings) {
        this.database = database;
        this.snapshots = snapshots;
        this.bodies = bodies;
        this.access = access;
        this.settings = settings;
    }

    @POST
    @Path("traces")
    public Response start(InputStream body, UriInfo uri) {
        LegacyEnvelope envelope = new LegacyEnvelope();
        ObjectNode json = (ObjectNode) bodies.objectOrEmpty(body);
        Parameters inUrl = new Parameters(uri.getQueryParameters());
        inUrl.text("project_id").ifPresent(id -> json.put("project_id", id));
        inUrl.refuseOthers();
        ExportRequest request = ExportRequest.of(json, Instant.now(), settings);
        String projectId = request.query().projectId();
        if (projectId != null) {
            access.requireProject(projectId);
        }
        try (Snapshot snapshot = snapshots.open()) {
            snapshot.requireProject(projectId);
            // What the planner would refuse is refused now.
            snapshot.run(request.query().window(0, 0));
        }
        Row job = database
                .rows(Sql.positioned(
                        "INSERT INTO exports (request, rights, file_name) SELECT $1, $2::text::jsonb, $3 WHERE (SELECT count(*) FROM exports WHERE status = 'processing') < "
                                + MAX_WAITING + " RETURNING " + COLUMNS,
                        Json.text(json),
                        Json.text(access.rights().narrowedTo(projectId)),
                        request.fileName()))
                .stream()
                .findFirst()
                .orElseThrow(() -> new ApiError(
                        ErrorCode.RATE_LIMIT_EXCEEDED,
                        "As many exports are waiting as the limit of " + MAX_WAITING,
                        "Try again when some have ended"));
        return Response.accepted(envelope.of(json(job, uri)))
                .header("Location", path(job))
                .build();
    }

    @GET
    @Path("jobs")
    public ObjectNode list(UriInfo uri) {
        Parameters given = new Parameters(uri.getQueryParameters());
        Sql jobs = visibleJobs(given.text("project_id").orElse(null));
        NewestFirst page = new NewestFirst(given, settings);
        return page.reply(
                database.rows(page.sql(jobs, "created_at", "id")).stream().map(job -> json(job, uri)), "created_at");
    }

    @GET
    @Path("jobs/{id}")
    public ObjectNode get(@PathParam("id") String id, UriInfo uri) {
        return new LegacyEnvelope().of(json(find(id), uri));
    }

    /** Cancels a job that runs, and removes the file of one that is done. */
    @DELETE
    @Path("jobs/{id}")
    public ObjectNode cancel(@PathParam("id") String id, UriInfo uri) {
        database.rows(Sql.positioned(
                "WITH parts AS (DELETE FROM export_parts WHERE export = $1) UPDATE exports SET status = 'cancelled', finished_at = coalesce(finished_at, now())"
                        + " WHERE id = $1 AND status IN ('processing', 'completed')",
                find(id).getUUID("id")));
        return get(id, uri);
    }

    /** It holds no connection to the database while a slow caller reads. */
    @GET
    @Path("jobs/{id}/download")
    @Produces(MediaType.WILDCARD)
    public Response download(@PathParam("id") String id) {
        Row job = find(id);
        String state = job.getString("state");
        if (!state.equals("completed")) {
            throw new ApiError(
                    state.equals("processing") ? ErrorCode.CONFLICT : ErrorCode.GONE,
                    "The export has no file: it is " + state,
                    "GET " + path(job) + " says more");
        }
        StreamingOutput file = out -> {
            long left = job.getLong("bytes");
            for (int number = 0; left > 0; number++) {
                byte[] part = database
                        .rows(Sql.positioned(
                                "SELECT bytes FROM export_parts WHERE export = $1 AND number = $2",
                                job.getUUID("id"),
                                number))
                        .stream()
                        .findFirst()
                        .orElseThrow(() -> new IOException("The file was removed while it was being read"))
                        .getBuffer(0)
                        .getBytes();
                out.write(part);
                left -= part.length;
            }
        };
        return Response.ok(file, MediaType.APPLICATION_OCTET_STREAM)
                .header("Content-Length", job.getLong("bytes"))
                .header("Content-Disposition", "attachment; filename=\"" + job.getString("file_name") + "\"")
                .header("Cache-Control", "no-store")
                .build();
    }

    private Row find(String id) {
        Row job = Ids.parseTraceId(id)
                .flatMap(key ->
                        database.rows(Sql.positioned("SELECT " + COLUMNS + " FROM exports WHERE id = $1", key)).stream()
                                .findFirst())
                .orElseThrow(() -> new ApiError(
                        ErrorCode.NOT_FOUND,
                        "Export job with ID " + ApiError.quote(id) + " not found",
                        "GET /api/v1/export/jobs lists them"));
        if (!access.rights().seesAllOf(Rights.ofJson(job.getString("rights_text")))) {
            throw AccessDenied.forbidden("The export has projects or fields that you may not see");
        }
        return job;
    }

    /** {@link Rights#seesAllOf} in SQL. */
    private Sql visibleJobs(@Nullable String project) {
        return Sql.positioned(
                "SELECT " + COLUMNS
                        + " FROM exports WHERE ($1::text::jsonb ? '*' OR $1::text::jsonb @> (rights -> 'projects')) AND rights -> 'hide' @> $2::text::jsonb"
                        + " AND ($3::text IS NULL OR rights -> 'projects' ? $3)",
                Json.text(access.rights().projects()),
                Json.text(access.rights().hide()),
                project);
    }

    private static String path(Row job) {
        return "/api/v1/export/jobs/" + Ids.hex(job.getUUID("id"));
    }

    private static ObjectNode json(Row job, UriInfo uri) {
        boolean done = job.getString("state").equals("completed");
        long records = job.getLong("records");
        double progress = done
                ? 1
                : Math.min(
                        0.99,
                        (double) records / Math.max(1, requireNonNullElse(job.getLong("expected"), Long.MAX_VALUE)));
        ObjectNode json = Json.object()
                .put("id", Ids.hex(job.getUUID("id")))
                .put("job_id", Ids.hex(job.getUUID("id")))
                .put("status", job.getString("state"))
                .put("progress", Money.plain(BigDecimal.valueOf(Math.round(100 * progress), 2)))
                .put("record_count", records)
                .put("truncated", job.getBoolean("truncated"))
                .put("error", job.getString("error"))
                .put("file_name", job.getString("file_name"))
                .put("file_size_bytes", done ? job.getLong("bytes") : null)
                .put(
                        "download_url",
                        done ? uri.getBaseUri().resolve(path(job) + "/download").toString() : null);
        List.of("created_at", "finished_at", "expires_at")
                .forEach(name -> json.put(name, Objects.toString(Database.timeOrNull(job, name), null)));
        Instant started = Database.timeOrNull(job, "started_at");
        return json.put(
                "estimated_completion",
                started == null || progress < 0.01 || !job.getString("state").equals("processing")
                        ? null
                        : started.plusMillis((long) ((double) Duration.between(started, Database.time(job, "now"))
                                                .toMillis()
                                        / progress))
                                .toString());
    }
}
