package io.spanledger.query.metrics;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.query.cache.ResponseCache;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.request.Bodies;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.Metric;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.Totals;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Any metrics of the ledger, grouped, bounded and sorted. */
@Path("/api/v1/metrics/query")
@Produces(MediaType.APPLICATION_JSON)
@Needs({Grant.READ_METRICS, Grant.READ_USAGE})
public class QueryResource {
    private static final int MAX_ENTRIES = 50;

    private final ResponseCache cache;
    private final Bodies bodies;

    QueryResource(ResponseCache cache, Bodies bodies) {
        this.cache = cache;
        this.bodies = bodies;
    }

    @POST
    public ObjectNode query(InputStream body, UriInfo uri, RoutingContext exchange) {
        Parameters given = Parameters.of(uri.getQueryParameters(), bodies.object(body));
        Map<String, Statistic> metrics = metrics(given, ApiAuthFilter.rights(exchange));
        Function<Parameters, Statistic> named = entry -> {
            String alias = entry.required("metric");
            return Optional.ofNullable(metrics.get(alias))
                    .orElseThrow(
                            () -> ApiError.unknown("metric", alias, String.join(", ", metrics.keySet()), "metric"));
        };
        List<AggregateQuery.Bound> having = each(
                given,
                "having",
                entry -> new AggregateQuery.Bound(
                        named.apply(entry),
                        Names.comparison(entry.required("operator")),
                        entry.decimal("value").orElseThrow(() -> ApiError.missing("value", "a number"))));
        List<AggregateQuery.Order> order = each(
                given,
                "order_by",
                entry -> new AggregateQuery.Order(
                        named.apply(entry),
                        entry.choice("order", "asc", "desc").orElse("desc").equals("desc")));
        Selection selection = new Selection(
                given.nested("time_range", times -> times.range("from", "to")), given.nested("filters", filters -> {
                    Map<Dimension, List<String>> found = Names.filters(filters);
                    filters.alternatives("project_id").ifPresent(ids -> {
                        ids.forEach(ApiAuthFilter.rights(exchange)::requireProject);
                        found.put(Dimension.PROJECT, ids);
                    });
                    return found;
                }));
        List<String> groupBy = Names.groupBy(given);
        List<Dimension> dimensions =
                groupBy.stream().map(word -> Names.dimension(word, "group_by")).toList();
        Interval interval =
                given.parsed("interval", Interval.FORMS, Interval::parse).orElse(null);
        int limit = given.limit("limit", 1_000, TimeAxis.MAX_POINTS);

        return cache.reply(exchange, given, (reading, projects) -> {
            Totals totals = new Totals(reading, Rights.EVERYTHING);
            CallFilter calls = selection.calls(totals, projects);
            List<AggregateRow> groups = totals.groups(new AggregateQuery(
                    calls, List.copyOf(metrics.values()), dimensions, interval, having, order, limit + 1));
            ObjectNode data = Json.object();
            ArrayNode results = data.putArray("results");
            groups.stream().limit(limit).forEach(group -> {
                ObjectNode result = results.addObject().set("dimensions", dimensions(group, groupBy));
                if (interval != null) {
                    result.put("timestamp", group.time().toString());
                }
                metrics.forEach((alias, statistic) ->
                        result.withObjectProperty("metrics").put(alias, group.value(statistic)));
            });
            return Selection.reply(
                    data.put("total_results", results.size()).put("has_more", groups.size() > limit), calls.during());
        });
    }

    /** Under the words that the caller used. */
    static ObjectNode dimensions(AggregateRow group, List<String> words) {
        ObjectNode dimensions = Json.object();
        words.forEach(word -> dimensions.put(word, group.key(Names.dimension(word, "group_by"))));
        return dimensions;
    }

    private static Map<String, Statistic> metrics(Parameters given, Rights rights) {
        Map<String, Statistic> metrics = new LinkedHashMap<>();
        for (Map.Entry<String, Statistic> one : each(given, "metrics", entry -> {
            Metric metric = Names.metric(entry.required("name"), "metrics");
            if (metric == Metric.COST_USD) {
                rights.requireSight(HiddenData.COST);
            }
            return Map.entry(
                    entry.text("alias").orElse(metric.key()), metric.statistic(Names.aggregation(metric, entry)));
        })) {
            if (metrics.put(one.getKey(), one.getValue()) != null) {
                throw ApiError.invalidValue("metrics", one.getKey(), "another alias for each entry");
            }
        }
        if (metrics.isEmpty()) {
            throw ApiError.missing("metrics", "a list of {name, aggregation, alias}");
        }
        return metrics;
    }

    private static <T> List<T> each(Parameters given, String name, Function<Parameters, T> reader) {
        List<JsonNode> entries = given.jsonList(name);
        if (entries.size() > MAX_ENTRIES) {
            throw ApiError.invalidValue(name, entries.size() + " entries", "at most " + MAX_ENTRIES);
        }
        return entries.stream()
                .map(entry ->
                        Parameters.read(entry.isTextual() ? Json.object().set("name", entry) : entry, name, reader))
                .toList();
    }
}
