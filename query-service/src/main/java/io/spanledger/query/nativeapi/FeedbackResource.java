package io.spanledger.query.nativeapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.Access;
import io.spanledger.query.access.Needs;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Members;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import io.spanledger.store.write.FeedbackWriter;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Takes evaluations and feedback, also for a trace that has not arrived yet. */
@Path("/api/v1/traces/{id}")
@Produces(MediaType.APPLICATION_JSON)
public class FeedbackResource {
    private final FeedbackWriter writer;
    private final Snapshots snapshots;
    private final Bodies bodies;
    private final Access access;

    FeedbackResource(FeedbackWriter writer, Snapshots snapshots, Bodies bodies, Access access) {
        this.access = access;
        this.writer = writer;
        this.snapshots = snapshots;
        this.bodies = bodies;
    }

    @POST
    @Path("evaluations")
    @Needs(Grant.WRITE_EVALUATIONS)
    public Response evaluate(@PathParam("id") String id, InputStream body, UriInfo uri, HttpHeaders headers)
            throws SQLException {
        Members given = new Members(bodies.object(body), "the body")
                .only("evaluator_name", "score", "passed", "label", "details", "span_id", "project_id");
        JsonNode details = given.json().path("details");
        return store(
                given,
                uri,
                headers,
                new Feedback(
                        Feedback.newId(),
                        Feedback.Kind.EVALUATION,
                        new Feedback.Target(
                                TraceResource.traceId(id),
                                given.spanId("span_id").orElse(null),
                                null),
                        now(),
                        given.required("evaluator_name"),
                        given.number("score").orElse(null),
                        given.text("label").orElse(null),
                        given.flag("passed").orElse(null),
                        details.isContainerNode()
                                ? Json.storable(details).toString()
                                : given.text("details").orElse(null),
                        Json.object()));
    }

    @POST
    @Path("feedback")
    @Needs(Grant.WRITE_FEEDBACK)
    public Response rate(@PathParam("id") String id, InputStream body, UriInfo uri, HttpHeaders headers)
            throws SQLException {
        Members given = new Members(bodies.object(body), "the body").only("rating", "comment", "user_id", "project_id");
        if (given.number("rating").isEmpty() && given.text("comment").isEmpty()) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER, "The feedback is empty", "Give a rating or a comment", "rating");
        }
        return store(
                given,
                uri,
                headers,
                new Feedback(
                        Feedback.newId(),
                        Feedback.Kind.ANNOTATION,
                        Feedback.Target.ofTrace(TraceResource.traceId(id)),
                        now(),
                        null,
                        given.number("rating").orElse(null),
                        null,
                        null,
                        given.text("comment").orElse(null),
                        Json.object()
                                .put(Feedback.USER_ID, given.text("user_id").orElse(null))));
    }

    /** The project is the one that is named, else the one that has the trace, else the one that its spans would go to. */
    private Response store(Members body, UriInfo uri, HttpHeaders headers, Feedback feedback) throws SQLException {
        Envelope envelope = new Envelope();
        Parameters query = new Parameters(uri.getQueryParameters());
        Optional<String> named = query.text("project_id")
                .or(() -> body.text("project_id"))
                .or(() -> Optional.ofNullable(headers.getHeaderString("X-Project-Id")));
        query.refuseOthers();
        String project =
                named.orElseGet(() -> projectOf(requireNonNull(feedback.target().traceId())));
        access.requireProject(project);
        if (!writer.put(project, List.of(feedback))) {
            throw ApiError.noProject(project);
        }
        return Response.status(Response.Status.CREATED)
                .entity(envelope.of(Json.storable(FeedbackJson.of(feedback).put("project_id", project))))
                .build();
    }

    private String projectOf(UUID traceId) {
        try (Snapshot snapshot = snapshots.open()) {
            return snapshot
                    .run(Query.of(
                            TraceFields.TABLE,
                            List.of(),
                            null,
                            Filter.equal(TraceFields.ID, traceId),
                            List.of(Sort.down(TraceFields.START)),
                            1))
                    .stream()
                    .map(trace -> trace.text(TraceFields.PROJECT_ID))
                    .findFirst()
                    .orElseGet(() -> snapshot.rights().project(null));
        }
    }

    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MICROS);
    }
}
