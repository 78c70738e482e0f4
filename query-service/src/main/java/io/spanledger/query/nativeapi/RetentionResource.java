package io.spanledger.query.nativeapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;

/** Asks the retention service for a run, and tells how far it has come. */
@Path("/api/v1/retention/run")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.MANAGE_SERVER)
public class RetentionResource {
    private final Database database;
    private final Bodies bodies;

    RetentionResource(Database database, Bodies bodies) {
        this.database = database;
        this.bodies = bodies;
    }

    @POST
    public Response start(InputStream body, UriInfo uri) {
        LegacyEnvelope envelope = new LegacyEnvelope();
        Parameters.of(uri.getQueryParameters(), bodies.objectOrEmpty(body)).refuseOthers();
        ObjectNode run = json(database.rows(Sql.positioned("INSERT INTO retention_runs DEFAULT VALUES RETURNING *"))
                .get(0));
        return Response.accepted(envelope.of(run))
                .header("Location", "/api/v1/retention/run/" + run.get("id").asText())
                .build();
    }

    @GET
    @Path("{id}")
    public ObjectNode progress(@PathParam("id") String id) {
        return new LegacyEnvelope()
                .of(Ids.parseTraceId(id)
                        .flatMap(key ->
                                database
                                        .rows(Sql.positioned("SELECT * FROM retention_runs WHERE id = $1", key))
                                        .stream()
                                        .findFirst())
                        .map(RetentionResource::json)
                        .orElseThrow(() -> new ApiError(
                                ErrorCode.NOT_FOUND,
                                "Retention run with ID " + ApiError.quote(id) + " not found",
                                "POST /api/v1/retention/run gives the id")));
    }

    private static ObjectNode json(Row run) {
        return Json.object()
                .put("id", Ids.hex(run.getUUID("id")))
                .put("status", run.getValue("finished_at") == null ? "running" : "completed")
                .put("traces_removed", run.getLong("traces"))
                .put("calls_removed", run.getLong("calls"));
    }
}
