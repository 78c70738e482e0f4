package io.spanledger.query.langfuse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.error.FailureTranslator;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.RowPage;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.read.SpanReader;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.Grouping;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Version 2 of Langfuse's observations, as it was proposed and as it was shipped. */
@Path("/api/public/v2/observations")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_TRACES)
public class ObservationResource {
    private static final int CANDIDATES = 500;

    private final Snapshots snapshots;
    private final Bodies bodies;
    private final QuerySettings settings;

    ObservationResource(Snapshots snapshots, Bodies bodies, QuerySettings settings) {
        this.snapshots = snapshots;
        this.bodies = bodies;
        this.settings = settings;
    }

    @GET
    public StreamingOutput get(UriInfo uri, RoutingContext exchange) {
        return answer(new Parameters(uri.getQueryParameters()), ApiAuthFilter.project(exchange));
    }

    @POST
    public StreamingOutput post(InputStream body, UriInfo uri, RoutingContext exchange) {
        return answer(
                Parameters.of(uri.getQueryParameters(), bodies.objectOrEmpty(body)), ApiAuthFilter.project(exchange));
    }

    private StreamingOutput answer(Parameters given, String project) {
        TimeRange range = given.range("fromStartTime", "toStartTime");
        int limit = given.limit("limit", 50, settings.maxPageSize());
        List<JsonNode> measures = given.jsonList("measures");
        List<String> dimensions = given.list("dimensions").orElse(List.of());
        if (!measures.isEmpty() || !dimensions.isEmpty()) {
            return groups(
                    given,
                    project,
                    new ObservationFilters(given, range, Map.of(), settings.maxFilterDepth()),
                    Rollups.measures(measures, dimensions),
                    dimensions,
                    limit);
        }
        Rollups rollups = new Rollups(given.jsonList("rollups"), project, range.on(SpanFields.START));
        ObservationFilters filters = new ObservationFilters(given, range, rollups.columns(), settings.maxFilterDepth());
        Selection selection = new Selection(given, rollups.columns());
        Query first = Query.of(
                        SpanFields.TABLE,
                        selection.fields(),
                        project,
                        filters.filter(),
                        List.of(Sort.down(SpanFields.START)),
                        limit)
                .with(rollups.all());
        Cursor proposed = given.cursor("withCursor", first);
        Cursor shipped = given.cursor("cursor", first);
        Query query = first.after(shipped != null ? shipped : proposed);
        given.refuseOthers();

        return snapshots.stream((snapshot, json) -> {
            snapshot.requireProject(project);
            RowPage page = filters.onContent().isEmpty()
                    ? snapshot.page(query)
                    : sift(snapshot, project, query, filters.onContent());
            json.writeArrayFieldStart("data");
            if (selection.needsBody()) {
                new SpanReader(snapshot, project).read(page.rows(), span -> json.writeTree(selection.of(span)));
            } else {
                for (ResultRow row : page.rows()) {
                    json.writeTree(selection.of(row));
                }
            }
            json.writeEndArray();
            json.writeObjectField(
                    "meta", page.next() == null ? Json.object() : Json.object().put("cursor", page.next()));
        });
    }

    /** Reads candidates until the page is full and one more is found. */
    private RowPage sift(Snapshot snapshot, String project, Query query, List<ContentCondition> conditions)
            throws IOException {
        conditions.forEach(condition -> snapshot.rights()
                .requireVisible(HiddenData.valueOf(condition.side().name())));
        long deadline = System.nanoTime()
                + Duration.ofSeconds(settings.timeoutSeconds()).toNanos();
        List<ResultRow> rows = new ArrayList<>();
        Query candidates = query.window(0, CANDIDATES);
        while (true) {
            RowPage page = snapshot.page(candidates);
            new SpanReader(snapshot, project).read(page.rows(), span -> {
                if (conditions.stream().allMatch(condition -> condition.holds(span))) {
                    rows.add(span.row());
                }
            });
            if (rows.size() > query.limit()) {
                return new RowPage(rows.subList(0, query.limit()), RowPage.after(rows.get(query.limit() - 1), query));
            } else if (page.next() == null) {
                return new RowPage(rows, null);
            } else if (System.nanoTime() - deadline > 0) {
                throw FailureTranslator.timeout(settings);
            }
            candidates =
                    candidates.after(Cursor.decode(page.next(), query.order()).orElseThrow());
        }
    }

    private StreamingOutput groups(
            Parameters given,
            String project,
            ObservationFilters filters,
            List<Rollups.Column> measures,
            List<String> dimensions,
            int limit) {
        given.refuseOthers();
        if (!filters.onContent().isEmpty()) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "Measures cannot be filtered by input or output",
                    "Filter by another field",
                    "filter");
        }
        Grouping grouping = new Grouping(
                SpanFields.TABLE,
                project,
                filters.filter(),
                Rollups.dimensions(dimensions),
                measures.stream().map(Rollups.Column::measure).toList());
        return snapshots.stream((snapshot, json) -> {
            snapshot.requireProject(project);
            ArrayNode data = Json.array();
            for (List<JsonNode> group : snapshot.groups(grouping, limit)) {
                ObjectNode row = data.addObject();
                IntStream.range(0, dimensions.size()).forEach(i -> row.set(dimensions.get(i), group.get(i)));
                for (int i = 0; i < measures.size(); i++) {
                    JsonNode value = group.get(dimensions.size() + i);
                    row.<ObjectNode>set(measures.get(i).name(), value)
                            .set(measures.get(i).plainName(), value);
                }
            }
            json.writeObjectField("data", data);
            json.writeObjectField("meta", Json.object());
        });
    }
}
