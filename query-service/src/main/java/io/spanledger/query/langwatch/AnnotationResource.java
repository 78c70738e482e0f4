package io.spanledger.query.langwatch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.read.StoredFeedback;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Members;
import io.spanledger.query.request.Needs;
import io.spanledger.store.access.Grant;
import io.spanledger.store.catalog.FeedbackFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.write.FeedbackWriter;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** A person's review of a trace. */
@Path("/api/annotations")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_TRACES)
public class AnnotationResource {
    private final FeedbackWriter writer;
    private final Snapshots snapshots;
    private final Bodies bodies;

    AnnotationResource(FeedbackWriter writer, Snapshots snapshots, Bodies bodies) {
        this.writer = writer;
        this.snapshots = snapshots;
        this.bodies = bodies;
    }

    @GET
    @Path("trace/{trace}")
    public ObjectNode ofTrace(@PathParam("trace") String trace, RoutingContext exchange) {
        return Json.object()
                .set(
                        "data",
                        Json.array()
                                .addAll(find(exchange, Filter.equal(FeedbackFields.TRACE, traceId(trace))).stream()
                                        .map(AnnotationResource::json)
                                        .toList()));
    }

    @POST
    @Path("trace/{trace}")
    @Needs(Grant.WRITE_FEEDBACK)
    public ObjectNode create(@PathParam("trace") String trace, InputStream body, RoutingContext exchange)
            throws SQLException {
        return store(
                exchange,
                body,
                new Feedback(
                        Feedback.newId(),
                        Feedback.Kind.ANNOTATION,
                        Feedback.Target.ofTrace(traceId(trace)),
                        Instant.now(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        Json.object()));
    }

    @GET
    @Path("{id}")
    public ObjectNode get(@PathParam("id") String id, RoutingContext exchange) {
        return Json.object().set("data", json(one(exchange, id)));
    }

    @PATCH
    @Path("{id}")
    @Needs(Grant.WRITE_FEEDBACK)
    public ObjectNode update(@PathParam("id") String id, InputStream body, RoutingContext exchange)
            throws SQLException {
        return store(exchange, body, one(exchange, id).feedback());
    }

    @DELETE
    @Path("{id}")
    @Needs(Grant.WRITE_FEEDBACK)
    public ObjectNode delete(@PathParam("id") String id, RoutingContext exchange) throws SQLException {
        if (!writer.delete(ApiAuthFilter.project(exchange), Feedback.Kind.ANNOTATION, id)) {
            throw notFound(id);
        }
        return Json.object()
                .put("status", "success")
                .put("message", "Annotation deleted")
                .set("data", Json.object().put("id", id));
    }

    /** A member that the body has replaces the old one, also with null. */
    private ObjectNode store(RoutingContext exchange, InputStream body, Feedback old) throws SQLException {
        Members given = new Members(bodies.object(body), "the body")
                .only("comment", "isThumbsUp", "expectedOutput", "scores", "email");
        JsonNode sent = given.json();
        ObjectNode extra = old.extra().deepCopy();
        if (sent.has("expectedOutput")) {
            extra.put(Feedback.EXPECTED_OUTPUT, given.text("expectedOutput").orElse(null));
        }
        if (sent.has("email")) {
            extra.put(Feedback.USER_ID, given.text("email").orElse(null));
        }
        if (sent.has("scores")) {
            extra.set(Feedback.SCORES, given.object("scores").json());
        }
        Feedback annotation = new Feedback(
                old.id(),
                old.kind(),
                old.target(),
                old.time(),
                null,
                old.value(),
                null,
                sent.has("isThumbsUp") ? given.flag("isThumbsUp").orElse(null) : old.passed(),
                sent.has("comment") ? given.text("comment").orElse(null) : old.comment(),
                extra);
        if (!writer.put(ApiAuthFilter.project(exchange), List.of(annotation))) {
            throw ApiError.noProject(ApiAuthFilter.project(exchange));
        }
        return get(old.id(), exchange);
    }

    private StoredFeedback one(RoutingContext exchange, String id) {
        return find(exchange, Filter.equal(FeedbackFields.ID, id)).stream()
                .findFirst()
                .orElseThrow(() -> notFound(id));
    }

    private List<StoredFeedback> find(RoutingContext exchange, Filter filter) {
        try (Snapshot snapshot = snapshots.open()) {
            snapshot.requireProject(ApiAuthFilter.project(exchange));
            return StoredFeedback.find(
                    snapshot,
                    ApiAuthFilter.project(exchange),
                    Filter.all(StoredFeedback.ofKind(Feedback.Kind.ANNOTATION), filter));
        }
    }

    private static ObjectNode json(StoredFeedback stored) {
        Feedback annotation = stored.feedback();
        return Json.object()
                .put("id", annotation.id())
                .put("projectId", stored.row().text(FeedbackFields.TABLE.projectId()))
                .put("traceId", stored.row().json(FeedbackFields.TRACE).asText())
                .put("comment", annotation.comment())
                .put("isThumbsUp", annotation.passed())
                .put(
                        "expectedOutput",
                        annotation.extra().path(Feedback.EXPECTED_OUTPUT).textValue())
                .put("userId", annotation.extra().path(Feedback.USER_ID).textValue())
                .put("createdAt", annotation.time().toString())
                .put("updatedAt", stored.row().time(FeedbackFields.UPDATED).toString())
                .set("scores", Children.scores(annotation));
    }

    private static UUID traceId(String text) {
        return Ids.parseTraceId(text).orElseThrow(() -> ApiError.invalidValue("traceId", text, "32 hex digits"));
    }

    private static ApiError notFound(String id) {
        return new ApiError(
                ErrorCode.NOT_FOUND, "There is no annotation " + ApiError.quote(id), "It may be in another project");
    }
}
