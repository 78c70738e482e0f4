package io.spanledger.query.sideseat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Grouping;
import io.spanledger.store.plan.Measure;
import io.spanledger.store.totals.Aggregation;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The lists of traces, spans and sessions, and the values that they can be filtered by. */
@Path("/api/v1/project/{project}/otel")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_TRACES)
public class ListResource {
    private static final int MAX_OPTIONS = 100;

    private final Snapshots snapshots;
    private final int maxPageSize;

    ListResource(Snapshots snapshots, QuerySettings settings) {
        this.snapshots = snapshots;
        maxPageSize = settings.maxPageSize();
    }

    @GET
    @Path("traces")
    public ObjectNode traces(@PathParam("project") String project, UriInfo uri) {
        return Listing.TRACES.page(snapshots, project, new Parameters(uri.getQueryParameters()), maxPageSize);
    }

    @GET
    @Path("spans")
    public ObjectNode spans(@PathParam("project") String project, UriInfo uri) {
        return Listing.SPANS.page(snapshots, project, new Parameters(uri.getQueryParameters()), maxPageSize);
    }

    @GET
    @Path("sessions")
    public ObjectNode sessions(@PathParam("project") String project, UriInfo uri) {
        return Listing.SESSIONS.page(snapshots, project, new Parameters(uri.getQueryParameters()), maxPageSize);
    }

    @GET
    @Path("traces/filter-options")
    public ObjectNode filterOptions(@PathParam("project") String project, UriInfo uri) {
        Parameters given = new Parameters(uri.getQueryParameters());
        Filter range = given.range("from_timestamp", "to_timestamp").on(TraceFields.START);
        Map<String, Field> columns = new LinkedHashMap<>();
        for (String name :
                given.list("columns").orElse(List.of("trace_name", "session_id", "user_id", "environment", "tags"))) {
            columns.put(
                    name,
                    Listing.TRACES
                            .conditions("columns")
                            .find(name, FieldType.TEXT, field -> field.type() != FieldType.OBJECT));
        }
        given.refuseOthers();

        ObjectNode reply = Json.object();
        ObjectNode options = reply.putObject("options");
        try (Snapshot snapshot = snapshots.open()) {
            snapshot.requireProject(project);
            columns.forEach((name, field) -> {
                Grouping grouping = new Grouping(
                        TraceFields.TABLE,
                        project,
                        Filter.all(range, new Filter.IsSet(field)),
                        List.of(field),
                        List.of(new Measure(TraceFields.ID, Aggregation.COUNT)));
                ArrayNode values = options.putArray(name);
                snapshot.groups(grouping, MAX_OPTIONS)
                        .forEach(group -> values.addObject()
                                .put("value", group.get(0).asText())
                                .put("count", group.get(1).longValue()));
            });
        }
        return reply;
    }
}
