package io.spanledger.query.langwatch;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.read.DailyCounts;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.RowPage;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.read.SpanReader;
import io.spanledger.query.read.StoredFeedback;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.query.request.TimeRange;
import io.spanledger.store.access.Grant;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches traces by when they happened, or by when they changed. */
@Path("/api/traces/search")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_TRACES)
public class SearchResource {
    private final Snapshots snapshots;
    private final Bodies bodies;
    private final int maxPageSize;

    SearchResource(Snapshots snapshots, Bodies bodies, QuerySettings settings) {
        this.snapshots = snapshots;
        this.bodies = bodies;
        maxPageSize = settings.maxPageSize();
    }

    @POST
    public StreamingOutput search(InputStream body, RoutingContext exchange) {
        String project = ApiAuthFilter.project(exchange);
        Parameters given = Parameters.of(Map.of(), bodies.object(body));
        TimeRange dates = given.range("startDate", "endDate");
        Instant from = required(dates.from(), "startDate");
        Instant to = required(dates.to(), "endDate");
        // Both ends are included, and the end is a whole millisecond.
        TimeRange range = new TimeRange(from, to.truncatedTo(ChronoUnit.MILLIS).plusMillis(1));
        boolean byChange = given.choice("dateField", "occurred", "updated")
                .orElse("occurred")
                .equals("updated");
        TraceRows shape = shape(given);
        boolean withSpans = given.flag("includeSpans").orElse(false);
        Filter filters = SearchFilters.of(given);
        List<Field> fields = Stream.concat(shape.fields().stream(), SpanReader.TRACE_KEYS.stream())
                .toList();
        List<Sort> sorts = List.of(byChange ? Sort.up(TraceFields.VERSION) : Sort.down(TraceFields.START));
        int size = given.limit("pageSize", maxPageSize, maxPageSize);
        Optional<Scroll> scroll = given.parsed(
                "scrollId",
                "the pagination.scrollId of the page before",
                id -> Scroll.decode(
                        id,
                        Query.of(TraceFields.TABLE, fields, project, filters, sorts, size)
                                .order()));
        given.parsed(
                "pageOffset",
                "0; follow pagination.scrollId instead",
                offset -> Optional.of(offset).filter("0"::equals));
        given.choice("format", "json");
        given.refuseOthers();

        long watermark = scroll.map(Scroll::watermark).orElseGet(() -> byChange ? snapshots.watermark() : 0);
        Filter filter = Filter.all(filters, byChange ? changed(range, watermark) : range.on(TraceFields.START));
        Query query = Query.of(TraceFields.TABLE, fields, project, filter, sorts, size)
                .after(scroll.map(Scroll::cursor).orElse(null));
        return snapshots.stream((snapshot, json) -> {
            snapshot.requireProject(project);
            RowPage page = snapshot.page(query);
            long total = scroll.map(Scroll::total)
                    .orElseGet(() -> page.next() == null
                            ? page.rows().size()
                            : !byChange && filters.equals(Filter.all())
                                    ? DailyCounts.count(snapshot, TraceFields.TABLE, TraceFields.START, project, range)
                                    : snapshot.count(TraceFields.TABLE, project, filter, Long.MAX_VALUE));
            writeTraces(snapshot, json, project, page.rows(), shape, withSpans);
            ObjectNode pagination = Json.object().put("totalHits", total);
            Optional.ofNullable(page.next())
                    .ifPresent(next -> pagination.put("scrollId", Scroll.encode(watermark, total, next)));
            if (byChange) {
                pagination.put("updatedThrough", Math.min(to.toEpochMilli(), watermark / 1000));
            }
            json.writeObjectField("pagination", pagination);
            if (shape instanceof SelectedRows selected) {
                json.writeObjectField("schema", selected.schema());
            }
        });
    }

    /** Nothing below the watermark is still uncommitted, so a pull that stops there misses nothing. */
    private static Filter changed(TimeRange range, long watermark) {
        return Filter.all(
                new Filter.Compare(
                        TraceFields.VERSION, Filter.Operator.AT_LEAST, Times.micros(requireNonNull(range.from()))),
                new Filter.Compare(
                        TraceFields.VERSION,
                        Filter.Operator.LESS,
                        Math.min(watermark, Times.micros(requireNonNull(range.to())))));
    }

    private static TraceRows shape(Parameters given) {
        boolean hasRoot = given.choice("from", "traces").isPresent();
        if (given.member("select").isMissingNode() && !hasRoot) {
            return new FullRows();
        }
        return new SelectedRows(
                given.jsonList("select").stream().map(JsonNode::asText).toList());
    }

    private static void writeTraces(
            Snapshot snapshot,
            JsonGenerator json,
            String project,
            List<ResultRow> traces,
            TraceRows shape,
            boolean withSpans)
            throws IOException {
        Function<ResultRow, List<StoredFeedback>> feedback =
                shape.needsFeedback() ? StoredFeedback.ofTraces(snapshot, project, traces) : trace -> List.of();
        json.writeArrayFieldStart("traces");
        for (ResultRow trace : traces) {
            json.writeStartObject();
            Snapshots.writeMembers(json, shape.of(snapshot, trace, feedback.apply(trace)));
            if (withSpans) {
                json.writeArrayFieldStart("spans");
                SpanReader.readTrace(
                        snapshot, trace, SpanRows.FIELDS, Filter.all(), span -> json.writeTree(SpanRows.of(span)));
                json.writeEndArray();
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static Instant required(@Nullable Instant time, String name) {
        if (time == null) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "The member '" + name + "' is missing",
                    "Give it in epoch milliseconds",
                    name);
        }
        return time;
    }
}
