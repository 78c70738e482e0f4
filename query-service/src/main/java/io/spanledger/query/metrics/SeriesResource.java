package io.spanledger.query.metrics;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.query.cache.ResponseCache;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.FailureTranslator;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.Metric;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.Totals;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Time series, of the ledger's metrics and of those that came over OTLP. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Needs({Grant.READ_METRICS, Grant.READ_USAGE})
public class SeriesResource {
    private static final int MAX_METRICS = 20;
    private static final List<Interval> USUAL =
            List.of(Interval.MINUTE, new Interval(5, ChronoUnit.MINUTES), Interval.HOUR, Interval.DAY, Interval.WEEK);

    private final ResponseCache cache;
    private final QuerySettings settings;

    SeriesResource(ResponseCache cache, QuerySettings settings) {
        this.cache = cache;
        this.settings = settings;
    }

    @GET
    @Path("metrics")
    public ObjectNode series(UriInfo uri, RoutingContext exchange) {
        Parameters given = new Parameters(uri.getQueryParameters());
        List<String> names = given
                .list("metrics")
                .orElseThrow(
                        () -> ApiError.missing("metrics", Names.list(List.of(Metric.values())) + ", or an OTLP metric"))
                .stream()
                .distinct()
                .toList();
        if (names.size() > MAX_METRICS) {
            throw ApiError.invalidValue("metrics", names.size() + " metrics", "at most " + MAX_METRICS);
        }
        Selection selection = Selection.of(given);
        Interval interval =
                given.parsed("interval", Interval.FORMS, Interval::parse).orElse(null);
        Optional<Aggregation> wanted = given.text("aggregation")
                .map(word -> Names.of(word, List.of(Aggregation.values()), "aggregation", "aggregation"));
        List<String> groupBy = Names.groupBy(given);
        GapFill gaps = GapFill.of(given);
        Map<String, Metric> ofLedger = new HashMap<>();
        names.forEach(
                name -> Names.find(name, List.of(Metric.values())).ifPresent(metric -> ofLedger.put(name, metric)));

        if (ofLedger.containsValue(Metric.COST_USD)) {
            ApiAuthFilter.rights(exchange).requireSight(HiddenData.COST);
        }
        return cache.reply(exchange, given, (reading, projects) -> {
            Totals totals = new Totals(reading, Rights.EVERYTHING);
            CallFilter calls = selection.calls(totals, projects);
            TimeAxis axis = TimeAxis.of(calls.during(), interval, USUAL, "interval");
            Map<String, MetricSeries> lines =
                    ofLedger.isEmpty() ? Map.of() : ledger(totals, calls, axis, ofLedger, wanted, groupBy);
            ObjectNode data = Json.object();
            ObjectNode metrics = data.putObject("metrics");
            for (String name : names) {
                MetricSeries found = lines.containsKey(name)
                        ? lines.get(name)
                        : new OtlpSeries(reading, calls, axis, groupBy)
                                .read(name, wanted)
                                .orElseThrow(() -> FailureTranslator.timeout(settings));
                metrics.set(name, found.json(axis, gaps, !groupBy.isEmpty()));
            }
            ObjectNode reply = Selection.reply(
                    data.put("interval", axis.interval().key()).set("time_range", Selection.json(calls.during())),
                    calls.during());
            reply.withObjectProperty("meta")
                    .put(
                            "data_points",
                            metrics.valueStream()
                                    .mapToInt(one -> one.path("values").size())
                                    .max()
                                    .orElse(0));
            return reply;
        });
    }

    /** One aggregation is given for all, so a metric that does not have it keeps its own. */
    private static Map<String, MetricSeries> ledger(
            Totals totals,
            CallFilter calls,
            TimeAxis axis,
            Map<String, Metric> metrics,
            Optional<Aggregation> wanted,
            List<String> groupBy) {
        Map<String, MetricSeries> lines = new HashMap<>();
        Map<MetricSeries, Statistic> statistics = new HashMap<>();
        metrics.forEach((name, metric) -> {
            Aggregation how = wanted.filter(metric.aggregations()::contains).orElse(metric.usual());
            statistics.put(
                    lines.computeIfAbsent(name, key -> new MetricSeries(metric.unit(), how)), metric.statistic(how));
        });
        for (List<String> words : new HashSet<>(List.of(List.<String>of(), groupBy))) {
            List<AggregateRow> groups = totals.groups(AggregateQuery.of(calls, List.copyOf(statistics.values()))
                    .every(axis.interval())
                    .by(words.stream()
                            .map(word -> Names.dimension(word, "group_by"))
                            .toList())
                    .top(MetricSeries.MAX_VALUES + 1));
            if (groups.size() > MetricSeries.MAX_VALUES) {
                throw MetricSeries.tooMany();
            }
            for (AggregateRow group : groups) {
                ObjectNode dimensions = QueryResource.dimensions(group, words);
                statistics.forEach((line, statistic) -> line.put(dimensions, group.time(), group.value(statistic)));
            }
        }
        return lines;
    }
}
