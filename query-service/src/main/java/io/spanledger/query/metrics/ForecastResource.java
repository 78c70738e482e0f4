package io.spanledger.query.metrics;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.forecast.Forecast;
import io.spanledger.model.money.Money;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.query.cache.ResponseCache;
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
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What will be spent. */
@Path("/api/v1/costs/forecast")
@Produces(MediaType.APPLICATION_JSON)
@Needs(Grant.READ_COSTS)
public class ForecastResource {
    private final ResponseCache cache;

    ForecastResource(ResponseCache cache) {
        this.cache = cache;
    }

    @GET
    public ObjectNode forecast(UriInfo uri, RoutingContext exchange) {
        Parameters given = new Parameters(uri.getQueryParameters());
        ApiAuthFilter.rights(exchange).requireSight(HiddenData.COST);
        int horizon = given.limit("horizon_days", 30, 366);
        Instant asOf = Interval.DAY.floor(given.time("as_of").orElseGet(Instant::now));
        Map<Dimension, List<String>> filters = Names.filters(given);

        return cache.reply(exchange, given, (reading, projects) -> {
            TimeWindow past = new TimeWindow(asOf.minus(Duration.ofDays(Forecast.MOST_DAYS)), asOf);
            List<AggregateRow> days = new Totals(reading, Rights.EVERYTHING)
                    .groups(AggregateQuery.of(
                                    new CallFilter(projects, past, Dimension.filter(filters)),
                                    Statistic.COST,
                                    Statistic.UNPRICED)
                            .every(Interval.DAY));
            double[] history = history(days, asOf);
            ObjectNode data = Json.object()
                    .put("as_of", date(asOf))
                    .put("horizon_days", horizon)
                    .put("currency", "USD")
                    .put("history_days", history.length)
                    .put(
                            "unpriced_calls",
                            days.stream()
                                    .map(day -> day.total(Statistic.UNPRICED))
                                    .reduce(BigDecimal.ZERO, BigDecimal::add));
            return Json.object()
                    .set(
                            "data",
                            data.setAll(Forecast.of(history, horizon)
                                    .map(forecast -> json(forecast, asOf))
                                    .orElseGet(() -> tooLittle(history.length))));
        });
    }

    /** It starts with the first call. That day is likely a partial one, and is left out if there are enough without it. */
    private static double[] history(List<AggregateRow> days, Instant asOf) {
        Instant first = days.isEmpty() ? asOf : days.get(0).time();
        double[] spend = new double[(int) Duration.between(first, asOf).toDays()];
        days.forEach(day -> spend[(int) Duration.between(first, day.time()).toDays()] =
                day.total(Statistic.COST).doubleValue());
        return spend.length > 3 * Forecast.LEAST_DAYS ? Arrays.copyOfRange(spend, 1, spend.length) : spend;
    }

    private static ObjectNode json(Forecast forecast, Instant asOf) {
        ArrayNode daily = Json.array();
        BigDecimal total = BigDecimal.ZERO;
        for (double amount : forecast.daily()) {
            String date = date(asOf.plus(Duration.ofDays(daily.size())));
            daily.addObject()
                    .put("date", date)
                    .put("amount", rounded(amount))
                    .put("low", rounded(amount * Math.max(0, 1 - forecast.dailySpread())))
                    .put("high", rounded(amount * (1 + forecast.dailySpread())));
            total = total.add(rounded(amount));
        }
        Double error = forecast.backtestError();
        return Json.object()
                .put("total", Money.plain(total))
                .put("low", rounded(forecast.total() / forecast.spread()))
                .put("high", rounded(forecast.total() * forecast.spread()))
                .put("method", forecast.method())
                .put("backtest_error", error == null ? null : rounded(error))
                .set("daily", daily);
    }

    private static ObjectNode tooLittle(int days) {
        return Json.object()
                .putNull("total")
                .putNull("low")
                .putNull("high")
                .put("method", "insufficient_history")
                .putNull("backtest_error")
                .put(
                        "message",
                        "There is too little history: a forecast needs " + Forecast.LEAST_DAYS
                                + " whole days, and there are " + days + ".")
                .set("daily", Json.array());
    }

    private static BigDecimal rounded(double estimate) {
        return Money.plain(BigDecimal.valueOf(estimate).setScale(6, RoundingMode.HALF_EVEN));
    }

    private static String date(Instant day) {
        return LocalDate.ofInstant(day, ZoneOffset.UTC).toString();
    }
}
