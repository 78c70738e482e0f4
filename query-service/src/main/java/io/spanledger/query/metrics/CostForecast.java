package io.spanledger.query.metrics;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.model.forecast.Forecast;
import io.spanledger.model.money.Money;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What will be spent. */
public record CostForecast(
        LocalDate asOf,
        int horizonDays,
        String currency,

        @Schema(description = "How many days it is based on.")
        int historyDays,

        @Schema(description = "Calls of those days that have no price.")
        long unpricedCalls,

        @Schema(description = "Calls of those days whose cost is an estimate.")
        long estimatedCalls,

        @JsonUnwrapped Estimate estimate) {
    @Schema(description = "The amounts are null if there is too little history.")
    public record Estimate(
            @Nullable BigDecimal total,
            @Nullable BigDecimal low,
            @Nullable BigDecimal high,
            String method,

            @Schema(description = "How far such forecasts were off within the history, as a share of what was spent.")
            @Nullable
            BigDecimal backtestError,

            @Schema(description = "Why there is no estimate.") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String message,

            List<DailyEstimate> daily) {
        /** Takes the spend of each day before {@code asOf}. */
        static Estimate of(double[] history, LocalDate asOf, int horizonDays) {
            return Forecast.of(history, horizonDays)
                    .map(forecast -> of(forecast, asOf))
                    .orElseGet(() -> none(history.length));
        }

        private static Estimate of(Forecast forecast, LocalDate asOf) {
            List<DailyEstimate> daily = new ArrayList<>();
            for (double amount : forecast.daily()) {
                daily.add(new DailyEstimate(
                        asOf.plusDays(daily.size()),
                        rounded(amount),
                        rounded(amount * Math.max(0, 1 - forecast.dailySpread())),
                        rounded(amount * (1 + forecast.dailySpread()))));
            }
            Double error = forecast.backtestError();
            return new Estimate(
                    Money.plain(daily.stream().map(DailyEstimate::amount).reduce(BigDecimal.ZERO, BigDecimal::add)),
                    rounded(forecast.total() / forecast.spread()),
                    rounded(forecast.total() * forecast.spread()),
                    forecast.method(),
                    error == null ? null : rounded(error),
                    null,
                    daily);
        }

        private static Estimate none(int days) {
            String message = "There is too little history: a forecast needs " + Forecast.LEAST_DAYS
                    + " whole days, and there are " + days + ".";
            return new Estimate(null, null, null, "insufficient_history", null, message, List.of());
        }

        private static BigDecimal rounded(double estimate) {
            return Money.plain(BigDecimal.valueOf(estimate).setScale(6, RoundingMode.HALF_EVEN));
        }
    }

    public record DailyEstimate(LocalDate date, BigDecimal amount, BigDecimal low, BigDecimal high) {}
}
