package io.spanledger.query.metrics;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.text.Json;
import io.spanledger.query.QuerySettings;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.query.cache.ResponseCache;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.request.Needs;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.CallFilter;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Statistic;
import io.spanledger.store.totals.Totals;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;

/** Who spent it. */
@Path("/api/v1/costs/attribution")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_COSTS)
public class AttributionResource {
    private final ResponseCache cache;
    private final QuerySettings settings;

    AttributionResource(ResponseCache cache, QuerySettings settings) {
        this.cache = cache;
        this.settings = settings;
    }

    @GET
    public ObjectNode attribution(UriInfo uri, RoutingContext exchange) {
        Parameters given = new Parameters(uri.getQueryParameters());
        Selection selection = Selection.of(given);
        Dimension by = Names.dimension(
                given.text("attribute_by")
                        .orElseThrow(() -> ApiError.missing("attribute_by", Names.list(List.of(Dimension.values())))),
                "attribute_by");
        Rights rights = ApiAuthFilter.rights(exchange);
        rights.requireSight(HiddenData.COST);
        int limit = given.limit("limit", 50, settings.maxPageSize());

        return cache.reply(exchange, given, (reading, projects) -> {
            Totals totals = new Totals(reading, Rights.EVERYTHING);
            CallFilter calls = selection.calls(totals, projects);
            AggregateRow all =
                    totals.total(AggregateQuery.of(calls, Statistic.COST, Statistic.CALLS, Statistic.UNPRICED));
            // The calls that name nobody come first, so that they are there however little they cost.
            Statistic unnamed = by == Dimension.PROJECT ? Statistic.COST : Statistic.unnamed(by);
            List<AggregateRow> groups = totals.groups(AggregateQuery.of(
                            calls, Statistic.COST, Statistic.CALLS, Statistic.TOKENS, Statistic.UNPRICED, unnamed)
                    .by(List.of(by))
                    .top(limit + 2, unnamed, Statistic.COST, Statistic.CALLS));
            ObjectNode data = Json.object()
                    .put("total_cost", all.value(Statistic.COST))
                    .put("request_count", all.value(Statistic.CALLS))
                    .put("unpriced_calls", all.value(Statistic.UNPRICED))
                    .put(
                            "unattributed_cost",
                            groups.stream()
                                    .filter(group -> group.key(by) == null)
                                    .map(group -> group.total(Statistic.COST))
                                    .findFirst()
                                    .orElse(BigDecimal.ZERO))
                    .put("has_more", groups.size() > limit);
            ArrayNode rows = data.putArray("attribution");
            groups.stream()
                    .sorted(Comparator.comparing((AggregateRow group) -> group.total(Statistic.COST))
                            .reversed())
                    .limit(limit)
                    .forEach(group -> rows.addObject()
                            .put("dimension", group.key(by))
                            .put("unattributed", group.key(by) == null)
                            .put("cost", group.value(Statistic.COST))
                            .put("percentage", Ratios.percent(group.value(Statistic.COST), all.value(Statistic.COST)))
                            .put("requests", group.value(Statistic.CALLS))
                            .put("tokens", group.value(Statistic.TOKENS))
                            .put("unpriced_calls", group.value(Statistic.UNPRICED))
                            .put(
                                    "avg_cost_per_request",
                                    Ratios.quotient(
                                            group.total(Statistic.COST), group.value(Statistic.CALLS), Money.SCALE)));
            return Selection.reply(
                    data.set("top_expensive_traces", new TracesOfCalls(reading, calls).dearest(rights)),
                    calls.during());
        });
    }
}
