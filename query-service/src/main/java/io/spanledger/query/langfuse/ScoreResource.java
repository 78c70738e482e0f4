package io.spanledger.query.langfuse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.filter.ConditionBuilder;
import io.spanledger.query.filter.FilterOperator;
import io.spanledger.query.read.RowPage;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.read.StoredFeedback;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Members;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.FeedbackFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import io.spanledger.store.write.FeedbackWriter;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Scores: written in three forms, listed, and deleted. */
@Path("/api/public")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_TRACES)
public class ScoreResource {
    private static final int MAX_BATCH = 100;
    private static final List<String> LIST_FILTERS = List.of(
            "id",
            "name",
            "source",
            "dataType",
            "environment",
            "configId",
            "queueId",
            "authorUserId",
            "experimentId",
            "traceId",
            "sessionId",
            "observationId");

    private final FeedbackWriter writer;
    private final Snapshots snapshots;
    private final Bodies bodies;
    private final int maxPageSize;

    ScoreResource(FeedbackWriter writer, Snapshots snapshots, Bodies bodies, QuerySettings settings) {
        this.writer = writer;
        this.snapshots = snapshots;
        this.bodies = bodies;
        maxPageSize = settings.maxPageSize();
    }

    @POST
    @Path("scores")
    @Needs(Grant.WRITE_EVALUATIONS)
    public Response create(InputStream body, RoutingContext exchange) throws SQLException {
        JsonNode sent = bodies.objectOrArray(body);
        if (sent.isObject()) {
            Feedback score = Scores.read(sent, Instant.now());
            store(exchange, List.of(score));
            return Response.ok(Json.object().put("id", score.id())).build();
        }
        if (sent.isEmpty() || sent.size() > MAX_BATCH) {
            throw new ApiError(
                    ErrorCode.INVALID_BODY,
                    "The array has " + sent.size() + " scores",
                    "Send from 1 to the limit of " + MAX_BATCH);
        }
        List<Feedback> scores = new ArrayList<>();
        ArrayNode errors = Json.array();
        for (int i = 0; i < sent.size(); i++) {
            try {
                scores.add(Scores.read(sent.get(i), Instant.now()));
            } catch (ApiError e) {
                errors.addObject().put("index", i).put("message", e.sentences());
            }
        }
        store(exchange, scores);
        return Response.status(errors.isEmpty() ? 202 : 207)
                .entity(Json.object()
                        .put("accepted", scores.size())
                        .put("rejected", errors.size())
                        .set("errors", errors))
                .build();
    }

    @POST
    @Path("ingestion")
    @Needs(Grant.WRITE_EVALUATIONS)
    public Response ingest(InputStream body, RoutingContext exchange) throws SQLException {
        Members sent = new Members(bodies.object(body), "the body");
        if (!sent.json().hasNonNull("batch")) {
            throw sent.missing("batch");
        }
        ObjectNode reply = Json.object();
        ArrayNode successes = reply.putArray("successes");
        ArrayNode errors = reply.putArray("errors");
        List<Feedback> scores = new ArrayList<>();
        for (JsonNode event : sent.list("batch")) {
            String id = event.path("id").asText();
            try {
                scores.add(score(new Members(event, "an event")));
                successes.addObject().put("id", id).put("status", 201);
            } catch (ApiError e) {
                errors.addObject()
                        .put("id", id)
                        .put("status", 400)
                        .put("message", e.sentences())
                        .put("error", e.code().name());
            }
        }
        store(exchange, scores);
        return Response.status(207).entity(reply).build();
    }

    @GET
    @Path("v3/scores")
    public ObjectNode list(UriInfo uri, RoutingContext exchange) {
        Parameters given = new Parameters(uri.getQueryParameters());
        Set<String> groups = Set.copyOf(given.list("fields").orElse(Scores.GROUPS));
        groups.stream()
                .filter(group -> !Scores.GROUPS.contains(group))
                .findFirst()
                .ifPresent(group -> {
                    throw ApiError.unknown("field group", group, String.join(", ", Scores.GROUPS), "fields");
                });
        Query first = Query.of(
                FeedbackFields.TABLE,
                StoredFeedback.FIELDS,
                ApiAuthFilter.project(exchange),
                filter(given),
                List.of(Sort.down(FeedbackFields.TIMESTAMP)),
                given.limit("limit", 50, maxPageSize));
        Query query = first.after(given.cursor("cursor", first));
        given.refuseOthers();
        try (Snapshot snapshot = snapshots.open()) {
            snapshot.requireProject(query.projectId());
            RowPage page = snapshot.page(query);
            ObjectNode reply = Json.object();
            reply.putArray("data")
                    .addAll(page.rows().stream()
                            .map(row -> Scores.write(StoredFeedback.of(row), groups))
                            .toList());
            ObjectNode meta = reply.putObject("meta").put("limit", query.limit());
            Optional.ofNullable(page.next()).ifPresent(next -> meta.put("cursor", next));
            return reply;
        }
    }

    @DELETE
    @Path("scores/{id}")
    @Needs(Grant.WRITE_EVALUATIONS)
    public void delete(@PathParam("id") String id, RoutingContext exchange) throws SQLException {
        if (!writer.delete(ApiAuthFilter.project(exchange), Feedback.Kind.EVALUATION, id)) {
            throw new ApiError(
                    ErrorCode.NOT_FOUND, "There is no score " + ApiError.quote(id), "It may be in another project");
        }
    }

    /** Without an id of its own a score takes the event's, so that a retry adds nothing. */
    private static Feedback score(Members event) {
        String type = event.required("type");
        if (!type.equals("score-create")) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "Events of type " + ApiError.quote(type) + " are not taken",
                    "Only score-create is; send traces as OTLP to /api/public/otel");
        }
        if (!(event.json().path("body") instanceof ObjectNode score)) {
            throw event.missing("body");
        }
        if (!score.hasNonNull("id")) {
            score.put("id", event.id("id").orElse(null));
        }
        return Scores.read(score, event.time("timestamp").orElseGet(Instant::now));
    }

    private static Filter filter(Parameters given) {
        List<Filter> parts = new ArrayList<>(List.of(
                StoredFeedback.ofKind(Feedback.Kind.EVALUATION),
                given.range("fromTimestamp", "toTimestamp").on(FeedbackFields.TIMESTAMP)));
        for (String name : LIST_FILTERS) {
            given.list(name)
                    .ifPresent(values -> parts.add(new ConditionBuilder(FeedbackFields.TABLE, Api.LANGFUSE, name)
                            .of(name, FilterOperator.ANY_OF, Json.MAPPER.valueToTree(values))));
        }
        given.list("value").ifPresent(values -> {
            List<String> types = given.list("dataType")
                    .filter(one -> one.size() == 1)
                    .orElseThrow(() -> ApiError.invalidValue("value", values.get(0), "exactly one dataType beside it"));
            parts.add(new ConditionBuilder(FeedbackFields.TABLE, Api.LANGFUSE, "value")
                    .of(
                            Scores.valueField(types.get(0)),
                            "value",
                            FilterOperator.ANY_OF,
                            Json.MAPPER.valueToTree(values)));
        });
        given.decimal("valueMin")
                .ifPresent(
                        least -> parts.add(new Filter.Compare(FeedbackFields.VALUE, Filter.Operator.AT_LEAST, least)));
        given.decimal("valueMax")
                .ifPresent(most -> parts.add(new Filter.Compare(FeedbackFields.VALUE, Filter.Operator.AT_MOST, most)));
        return new Filter.All(parts);
    }

    private void store(RoutingContext exchange, List<Feedback> scores) throws SQLException {
        if (!writer.put(ApiAuthFilter.project(exchange), scores)) {
            throw ApiError.noProject(ApiAuthFilter.project(exchange));
        }
    }
}
