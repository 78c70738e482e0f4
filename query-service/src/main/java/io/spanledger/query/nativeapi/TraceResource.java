package io.spanledger.query.nativeapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.otlp.Ids;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.access.Needs;
import io.spanledger.query.cache.ConditionalRequest;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.RowPage;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.read.SpanReader;
import io.spanledger.query.read.StoredFeedback;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Lists, searches and shows traces. */
@Path("/api/v1/traces")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_TRACES)
public class TraceResource {
    private final Snapshots snapshots;
    private final Bodies bodies;
    private final QuerySettings settings;

    TraceResource(Snapshots snapshots, Bodies bodies, QuerySettings settings) {
        this.snapshots = snapshots;
        this.bodies = bodies;
        this.settings = settings;
    }

    @GET
    public StreamingOutput list(UriInfo uri, RoutingContext exchange) {
        Parameters given = new Parameters(uri.getQueryParameters());
        boolean descending =
                given.choice("sort_order", "asc", "desc").orElse("desc").equals("desc");
        Sort sort =
                TraceFilters.conditions("sort_by").sort(given.text("sort_by").orElse("start_time"), descending);
        return page(exchange, given, given, TraceFilters.of(given), List.of(sort));
    }

    @POST
    @Path("search")
    public StreamingOutput search(InputStream body, UriInfo uri, RoutingContext exchange) {
        Parameters given = Parameters.of(uri.getQueryParameters(), bodies.objectOrEmpty(body));
        return page(
                exchange,
                given,
                given.nested("pagination"),
                SearchBody.filter(given, settings.maxFilterDepth()),
                SearchBody.sorts(given));
    }

    /** The spans and the feedback are always there, unless {@code fields} picks what is. */
    @GET
    @Path("{id}")
    public StreamingOutput get(@PathParam("id") String id, UriInfo uri, RoutingContext exchange) {
        Envelope envelope = new Envelope();
        Parameters given = new Parameters(uri.getQueryParameters());
        Projection projection = new Projection(given);
        Query query = Query.of(
                TraceFields.TABLE,
                with(projection.fields(), TraceFields.VERSION, TraceFields.LOG_COUNT),
                given.text("project_id").orElse(null),
                Filter.equal(TraceFields.ID, traceId(id)),
                List.of(Sort.down(TraceFields.START)),
                1);
        given.refuseOthers();
        return snapshots.stream((snapshot, json) -> {
            ResultRow trace = snapshot.run(query).stream()
                    .findFirst()
                    .orElseThrow(() -> notFound(id, "It may not have arrived yet, or be in another project"));
            new ConditionalRequest(exchange).check(ConditionalRequest.tag(trace));
            ObjectNode head = projection.of(trace);
            if (projection.isWhole()) {
                head.<ObjectNode>set("total_cost", trace.json(TraceFields.COST))
                        .set("total_tokens", trace.json(TraceFields.TOKENS));
            }
            FeedbackJson.add(
                    head,
                    StoredFeedback.ofTraces(snapshot, trace.text(TraceFields.PROJECT_ID), List.of(trace))
                            .apply(trace),
                    name -> projection.isWhole() || projection.includes(name));
            json.writeStringField("status", "success");
            json.writeObjectFieldStart("data");
            Snapshots.writeMembers(json, head);
            if (projection.isWhole() || projection.hasSpans()) {
                json.writeArrayFieldStart("spans");
                SpanReader.readTrace(
                        snapshot,
                        trace,
                        Projection.SPAN,
                        Filter.all(),
                        span -> json.writeTree(SpanJson.of(span, snapshot.rights())));
                json.writeEndArray();
            }
            json.writeEndObject();
            json.writeObjectField("meta", envelope.meta());
        });
    }

    private StreamingOutput page(
            RoutingContext exchange, Parameters given, Parameters paging, Filter filter, List<Sort> sorts) {
        Envelope envelope = new Envelope();
        Projection projection = new Projection(given);
        Query first = Query.of(
                TraceFields.TABLE,
                with(projection.fields(), TraceFields.VERSION),
                given.text("project_id").orElse(null),
                filter,
                sorts,
                paging.limit("limit", 50, settings.maxPageSize()));
        Query query = first.after(paging.cursor("cursor", first));
        given.refuseOthers();
        paging.refuseOthers();
        return snapshots.stream((snapshot, json) -> {
            RowPage page = snapshot.page(query);
            snapshot.requireProject(page.rows().isEmpty() ? query.projectId() : null);
            new ConditionalRequest(exchange).check(ConditionalRequest.tag(page));
            json.writeArrayFieldStart("data");
            TraceRows.forEach(snapshot, query, projection, page.rows(), json::writeTree);
            json.writeEndArray();
            Snapshots.writeMembers(json, envelope.around(query.limit(), page.next()));
        });
    }

    /** The entity tag is made from the row, so that must also tell of a change to spans, feedback or log records. */
    private static List<Field> with(List<Field> fields, Field... more) {
        return Stream.concat(fields.stream(), Arrays.stream(more)).toList();
    }

    static UUID traceId(String id) {
        return Ids.parseTraceId(id).orElseThrow(() -> notFound(id, "A trace id is 32 hex digits"));
    }

    private static ApiError notFound(String id, String details) {
        return new ApiError(ErrorCode.TRACE_NOT_FOUND, "Trace with ID " + ApiError.quote(id) + " not found", details);
    }
}
