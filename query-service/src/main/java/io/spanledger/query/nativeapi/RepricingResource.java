package io.spanledger.query.nativeapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.Access;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.query.request.ProjectCheck;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.access.Grant;
import io.spanledger.store.price.RepricingStore;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.Optional;

/** Prices stored history anew, in the background. */
@Path("/api/v1/prices/reprice")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.MANAGE_PRICES)
public class RepricingResource {
    private final RepricingStore repricings;
    private final ProjectCheck projects;
    private final Bodies bodies;
    private final Access access;

    RepricingResource(RepricingStore repricings, ProjectCheck projects, Bodies bodies, Access access) {
        this.access = access;
        this.repricings = repricings;
        this.projects = projects;
        this.bodies = bodies;
    }

    @POST
    @Blocking
    public Uni<Response> start(InputStream body, UriInfo uri) {
        LegacyEnvelope envelope = new LegacyEnvelope();
        Parameters given = Parameters.of(uri.getQueryParameters(), bodies.objectOrEmpty(body));
        String projectId = given.text("project_id").orElse(null);
        TimeRange range = given.range("from", "to");
        given.refuseOthers();
        access.requireProject(projectId);
        return projects.require(projectId)
                .chain(() -> repricings.request(projectId, range.from(), range.to()))
                .map(job -> Response.accepted(envelope.of(json(job)))
                        .header("Location", "/api/v1/prices/reprice/" + Ids.hex(job.id()))
                        .build());
    }

    @GET
    @Path("{id}")
    public Uni<ObjectNode> progress(@PathParam("id") String id) {
        LegacyEnvelope envelope = new LegacyEnvelope();
        return Ids.parseTraceId(id)
                .map(repricings::find)
                .orElse(Uni.createFrom().item(Optional.empty()))
                .map(job -> envelope.of(json(job.orElseThrow(() -> new ApiError(
                        ErrorCode.NOT_FOUND,
                        "Re-pricing with ID " + ApiError.quote(id) + " not found",
                        "POST /api/v1/prices/reprice gives the id")))));
    }

    private static ObjectNode json(RepricingStore.Job job) {
        return Json.object()
                .put("id", Ids.hex(job.id()))
                .put("status", job.finished() ? "completed" : "running")
                .put("calls_changed", job.callsChanged());
    }
}
