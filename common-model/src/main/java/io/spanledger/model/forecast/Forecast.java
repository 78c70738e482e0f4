package io.spanledger.model.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The spend of the days that follow a history.
 *
 * @param spread the 80% interval runs from the total divided by this to the total times this
 * @param dailySpread how far a single day is off in 8 of 10 cases, as a share of the mean day
 * @param backtestError how far such forecasts were off within the history, as a share of what was spent; null if it is
 *     too short to tell
 */
public record Forecast(
        List<Double> daily,
        double spread,
        double dailySpread,
        String method,
        @Nullable Double backtestError) {
    public static final int LEAST_DAYS = 7;

    /** Older days change nothing. */
    public static final int MOST_DAYS = 180;

    private static final double Z_80 = 1.2816;

    /** Even the steadiest past says only so much about the future. */
    private static final double LEAST_ERROR = 0.02;

    /** Takes the spend of consecutive days. Empty if they are too few. */
    public static Optional<Forecast> of(double[] history, int horizon) {
        if (history.length < LEAST_DAYS) {
            return Optional.empty();
        }
        TrendFit fit = TrendFit.of(history);
        double total = fit.total(horizon);
        List<Trial> trials = trials(history, horizon);
        double spent = trials.stream().mapToDouble(Trial::actual).sum();
        double missed = trials.stream()
                .mapToDouble(trial -> Math.abs(trial.forecast() - trial.actual()))
                .sum();
        double seen = Math.sqrt(trials.stream()
                .mapToDouble(trial -> Math.pow(trial.logError(), 2))
                .average()
                .orElse(0));
        double error = Math.max(LEAST_ERROR, Math.max(seen, total == 0 ? 0 : Math.log1p(fit.noise(horizon) / total)));
        return Optional.of(new Forecast(
                IntStream.range(0, horizon)
                        .mapToObj(ahead -> fit.at(history.length + ahead))
                        .toList(),
                Math.exp(Z_80 * error),
                total == 0 ? 0 : Z_80 * Math.hypot(error, fit.noise(1) * horizon / total),
                fit.curve.name().toLowerCase(Locale.ROOT),
                spent == 0 ? null : missed / spent));
    }

    public double total() {
        return daily.stream().mapToDouble(Double::doubleValue).sum();
    }

    private record Trial(double forecast, double actual) {
        /** Bounded, since either may be zero. */
        double logError() {
            double floor = Math.max(forecast, actual) / 10;
            return floor == 0 ? 0 : Math.log(Math.max(actual, floor) / Math.max(forecast, floor));
        }
    }

    /** Forecasts from earlier days, each made from what was known then. A short history shortens their horizon. */
    private static List<Trial> trials(double[] history, int wanted) {
        int known = history.length >= 3 * LEAST_DAYS ? 2 * LEAST_DAYS : LEAST_DAYS;
        int horizon =
                Math.min(wanted, Math.max(Math.min(LEAST_DAYS, history.length - known), (history.length - known) / 2));
        return IntStream.iterate(
                        history.length - horizon, origin -> horizon > 0 && origin >= known, origin -> origin - 3)
                .limit(30)
                .mapToObj(origin -> new Trial(
                        TrendFit.of(Arrays.copyOf(history, origin)).total(horizon),
                        Arrays.stream(history, origin, origin + horizon).sum()))
                .toList();
    }
}
