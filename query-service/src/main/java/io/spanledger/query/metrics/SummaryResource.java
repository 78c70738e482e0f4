package io.spanledger.query.metrics;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.query.cache.ResponseCache;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import io.spanledger.store.alert.Period;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Comparison;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.Metric;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.TimeWindow;
import io.spanledger.store.totals.Totals;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The totals of a time range. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Needs({Grant.READ_METRICS, Grant.READ_USAGE})
public class SummaryResource {
    private static final int MAX_ROWS = 1_000;

    private final ResponseCache cache;

    SummaryResource(ResponseCache cache) {
        this.cache = cache;
    }

    @GET
    @Path("metrics/summary")
    public ObjectNode metrics(UriInfo uri, RoutingContext exchange) {
        return summary(new Parameters(uri.getQueryParameters()), exchange, List.of(), (totals, calls) -> Json.object());
    }

    @GET
    @Path("costs/summary")
    @Needs(Grant.READ_COSTS)
    public ObjectNode costs(UriInfo uri, RoutingContext exchange) {
        Parameters given = new Parameters(uri.getQueryParameters());
        ApiAuthFilter.rights(exchange).requireSight(HiddenData.COST);
        Interval period = given.text("period")
                .map(word -> Names.of(word, List.of(Period.values()), "period", "period")
                        .interval())
                .orElse(null);
        return summary(
                given,
                exchange,
                Names.groupBy(given).stream()
                        .map(word -> Names.dimension(word, "group_by"))
                        .toList(),
                (totals, calls) -> trend(
                        totals,
                        calls,
                        TimeAxis.of(
                                period == null ? occupied(totals, calls) : calls.during(),
                                period,
                                List.of(Interval.DAY, Interval.WEEK),
                                "period")));
    }

    @GET
    @Path("models/compare")
    @Needs({Grant.READ_METRICS, Grant.READ_COSTS})
    public ObjectNode models(UriInfo uri, RoutingContext exchange) {
        Parameters given = new Parameters(uri.getQueryParameters());
        Selection selection = Selection.of(given);
        return cache.reply(exchange, given, (reading, projects) -> {
            Totals totals = new Totals(reading, Rights.EVERYTHING);
            CallFilter calls = selection.calls(totals, projects);
            Function<@Nullable String, ObjectNode> quality = new TracesOfCalls(reading, calls).qualityByModel();
            ArrayNode models = Json.array();
            boolean cost = ApiAuthFilter.rights(exchange).sees(HiddenData.COST);
            for (AggregateRow model : totals.groups(AggregateQuery.of(calls, Figures.ALL)
                    .by(List.of(Dimension.MODEL, Dimension.PROVIDER))
                    .top(MAX_ROWS, cost ? Statistic.COST : Statistic.CALLS, Statistic.CALLS))) {
                models.addObject()
                        .put("model", model.key(Dimension.MODEL))
                        .put("provider", model.key(Dimension.PROVIDER))
                        .put("cost", model.value(Statistic.COST))
                        .<ObjectNode>setAll(Figures.of(model))
                        .set("quality", quality.apply(model.key(Dimension.MODEL)));
            }
            return veiled(Selection.reply(models, calls.during()), exchange);
        });
    }

    private ObjectNode summary(
            Parameters given,
            RoutingContext exchange,
            List<Dimension> groupBy,
            BiFunction<Totals, CallFilter, ObjectNode> more) {
        Selection selection = Selection.of(given);
        boolean compare = given.flag("compare_previous").orElse(false);
        return cache.reply(exchange, given, (reading, projects) -> {
            Totals totals = new Totals(reading, Rights.EVERYTHING);
            CallFilter calls = selection.calls(totals, projects);
            AggregateRow all = totals.total(AggregateQuery.of(calls, Figures.ALL));
            ObjectNode data = Figures.of(all).setAll(more.apply(totals, calls));
            Stream.concat(Stream.of(Dimension.PROVIDER, Dimension.MODEL), groupBy.stream())
                    .distinct()
                    .forEach(dimension -> data.withObjectProperty("total_cost")
                            .set(
                                    "by_" + dimension.key(),
                                    breakdown(totals, calls, dimension, all.total(Statistic.COST))));
            ArrayNode errors = data.withObjectProperty("errors").putArray("by_type");
            if (all.total(Statistic.ERRORS).signum() > 0) {
                totals.groups(AggregateQuery.of(calls, Statistic.ERRORS)
                                .by(List.of(Dimension.ERROR_TYPE))
                                .where(List.of(
                                        new AggregateQuery.Bound(Statistic.ERRORS, Comparison.GT, BigDecimal.ZERO)))
                                .top(MAX_ROWS, Statistic.ERRORS))
                        .forEach(type -> errors.addObject()
                                .put("type", type.key(Dimension.ERROR_TYPE))
                                .put("count", type.value(Statistic.ERRORS)));
            }
            ObjectNode reply =
                    Selection.reply(data.set("quality", new TracesOfCalls(reading, calls).quality()), calls.during());
            return veiled(compare ? reply.set("comparison", comparison(totals, calls, all)) : reply, exchange);
        });
    }

    private static ObjectNode veiled(ObjectNode reply, RoutingContext exchange) {
        if (!ApiAuthFilter.rights(exchange).sees(HiddenData.COST)) {
            List.of("total_cost", "cost", "unpriced_calls")
                    .forEach(name -> reply.findParents(name).forEach(parent -> ((ObjectNode) parent).putNull(name)));
        }
        return reply;
    }

    private static ArrayNode breakdown(Totals totals, CallFilter calls, Dimension dimension, BigDecimal whole) {
        ArrayNode rows = Json.array();
        for (AggregateRow group :
                totals.groups(AggregateQuery.of(calls, Statistic.COST, Statistic.CALLS, Statistic.UNPRICED)
                        .by(List.of(dimension))
                        .top(MAX_ROWS, Statistic.COST, Statistic.CALLS))) {
            rows.addObject()
                    .put(dimension.key(), group.key(dimension))
                    .put("amount", group.value(Statistic.COST))
                    .put("percentage", Ratios.percent(group.value(Statistic.COST), whole))
                    .put("requests", group.value(Statistic.CALLS))
                    .put("unpriced_calls", group.value(Statistic.UNPRICED));
        }
        return rows;
    }

    /** A range of many years stands for all time, and its trend would be mostly empty, or too long. */
    private static TimeWindow occupied(Totals totals, CallFilter calls) {
        TimeWindow asked = calls.during();
        return asked.length().toDays() <= TimeAxis.USUAL_POINTS
                ? asked
                : totals.extent(calls.projects())
                        .map(all -> new TimeWindow(
                                Collections.max(List.of(asked.from(), all.from())),
                                Collections.min(List.of(asked.to(), all.to()))))
                        .orElse(new TimeWindow(asked.from(), asked.from()));
    }

    private static ObjectNode trend(Totals totals, CallFilter calls, TimeAxis axis) {
        Map<Instant, AggregateRow> known = totals
                .groups(AggregateQuery.of(calls, Statistic.COST, Statistic.CALLS, Statistic.TOKENS, Statistic.UNPRICED)
                        .every(axis.interval()))
                .stream()
                .collect(Collectors.toMap(AggregateRow::time, group -> group));
        ObjectNode json = Json.object().put("trend_interval", axis.interval().key());
        ArrayNode trend = json.putArray("trend");
        for (Instant start : axis.starts()) {
            Function<Statistic, BigDecimal> value =
                    statistic -> known.containsKey(start) ? known.get(start).total(statistic) : BigDecimal.ZERO;
            trend.addObject()
                    .put("timestamp", start.toString())
                    .put("amount", value.apply(Statistic.COST))
                    .put("requests", value.apply(Statistic.CALLS))
                    .put("tokens", value.apply(Statistic.TOKENS))
                    .put("unpriced_calls", value.apply(Statistic.UNPRICED));
        }
        return json;
    }

    /** With the range of the same length that ends where this one starts. */
    private static ObjectNode comparison(Totals totals, CallFilter calls, AggregateRow now) {
        Map<String, Statistic> compared = new TreeMap<>(Map.of(
                "request_count",
                Statistic.CALLS,
                "total_cost",
                Statistic.COST,
                "total_tokens",
                Statistic.TOKENS,
                "error_rate",
                Figures.ERROR_RATE,
                "avg_latency",
                Metric.LATENCY.statistic(Aggregation.AVG)));
        TimeWindow during = calls.during();
        Instant from = Collections.max(List.of(during.from().minus(during.length()), Instant.EPOCH));
        AggregateRow before = totals.total(
                AggregateQuery.of(calls.within(new TimeWindow(from, during.from())), List.copyOf(compared.values())));
        ObjectNode json = Json.object();
        compared.forEach((name, statistic) -> {
            BigDecimal old = before.value(statistic);
            BigDecimal current = now.value(statistic);
            BigDecimal change = old == null || current == null ? null : Money.plain(current.subtract(old));
            json.withObjectProperty("previous_period").put(name, old);
            json.withObjectProperty("change")
                    .putObject(name)
                    .put("absolute", change)
                    .put("percentage", Ratios.percent(change, old));
        });
        return json;
    }
}
