package io.spanledger.model.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A curve through the last days of a history, times a factor for each day of the week. */
final class TrendFit {
    private static final int WEEK = 7;
    private static final int ROUNDS = 8;
    private static final int LEVEL_DAYS = 28;
    private static final int TREND_DAYS = 56;

    /** A growth of more than this a day is not taken to last. */
    private static final double MOST_GROWTH = Math.log(1.04);

    /** The shapes that spend can have. */
    enum Curve {
        LEVEL,
        LEVEL_SHIFT,
        LINEAR_TREND,
        EXPONENTIAL_TREND
    }

    final Curve curve;

    private final double[] history;
    private final int first;
    private final double[] weekday = new double[WEEK];
    private IntToDoubleFunction trend = day -> 0;

    /** The days that say where the curve goes from here. */
    private int evidence;

    private TrendFit(Curve curve, double[] history) {
        this.curve = curve;
        this.history = history;
        first = Math.max(0, history.length - (curve == Curve.LEVEL ? LEVEL_DAYS : TREND_DAYS));
        evidence = count();
        Arrays.fill(weekday, 1);
        for (int round = 0; round < ROUNDS; round++) {
            fitCurve();
            fitWeekdays();
        }
        fitCurve();
    }

    /** The plainest curve that the history does not contradict. Takes at least a week. */
    static TrendFit of(double[] history) {
        TrendFit level = new TrendFit(Curve.LEVEL, history);
        if (history.length < 2 * WEEK) {
            return level;
        }
        TrendFit linear = new TrendFit(Curve.LINEAR_TREND, history);
        TrendFit exponential = new TrendFit(Curve.EXPONENTIAL_TREND, history);
        TrendFit trend = linear.blendedWith(exponential);
        TrendFit shift = new TrendFit(Curve.LEVEL_SHIFT, history);
        // A shift may choose its day, and so fits noise well: it has to prove more.
        if (shift.leadOver(trend) > 10 && shift.significance() > 25 && shift.isSteady()) {
            return shift;
        }
        return trend.significance() > 6 && trend.isSteady() ? trend : level;
    }

    /** Days count from the start of the history. */
    double at(int day) {
        return trend.applyAsDouble(day) * weekday[day % WEEK];
    }

    double total(int horizon) {
        return IntStream.range(0, horizon)
                .mapToDouble(ahead -> at(history.length + ahead))
                .sum();
    }

    /** The standard error of that total, if the days scatter independently. A slope that was not found may still be there. */
    double noise(int horizon) {
        double ofSlope = 3 * Math.pow(count() + horizon, 2) / Math.pow(count(), 3);
        return Math.sqrt(unexplained()
                / Math.max(count() - WEEK, WEEK - 1)
                * (horizon + (double) horizon * horizon * (1.0 / evidence + ofSlope)));
    }

    /** Over a few weeks the two trends look alike, so each counts as far as it is likely. It changes the likelier one. */
    private TrendFit blendedWith(TrendFit other) {
        double share = 1 / (1 + Math.exp(other.leadOver(this) / 2));
        IntToDoubleFunction own = trend;
        IntToDoubleFunction others = other.trend;
        TrendFit likelier = share >= 0.5 ? this : other;
        likelier.trend = day -> share * own.applyAsDouble(day) + (1 - share) * others.applyAsDouble(day);
        return likelier;
    }

    /** Where days are off by half of their mean, any slope or shift is more likely a burst. */
    private boolean isSteady() {
        return Math.sqrt(unexplained() / count()) < 0.5 * sum(day -> history[day]) / count();
    }

    /** Twice the log of the likelihood ratio. */
    private double leadOver(TrendFit other) {
        return count() * Math.log(other.unexplained() / unexplained());
    }

    /** The square of how far the curve stands out of the scatter. Bursts that last for days count as fewer days. */
    private double significance() {
        double mean = sum(trend) / count();
        double explained = sum(day -> Math.pow((trend.applyAsDouble(day) - mean) * weekday[day % WEEK], 2));
        double persistence = Math.max(
                0, Math.min(0.7, sum(day -> day == first ? 0 : residual(day) * residual(day - 1)) / unexplained()));
        return explained / unexplained() * (count() - WEEK) * (1 - persistence) / (1 + persistence);
    }

    /** Never quite zero, so that rounding decides nothing. */
    private double unexplained() {
        return sum(day -> Math.pow(residual(day), 2) + 1e-9 * history[day] * history[day]) + Double.MIN_NORMAL;
    }

    private double residual(int day) {
        return history[day] - at(day);
    }

    /** The curve gets the history's total, and a trend also its centre of mass. Days without spend do no harm that way. */
    private void fitCurve() {
        IntToDoubleFunction spent = day -> history[day];
        IntToDoubleFunction pattern = day -> weekday[day % WEEK];
        double level = sum(spent) / sum(pattern);
        if (level == 0 || curve == Curve.LEVEL) {
            trend = day -> level;
        } else if (curve == Curve.LEVEL_SHIFT) {
            fitShift();
        } else if (curve == Curve.LINEAR_TREND) {
            double centre = centre(pattern);
            double slope = sum(day -> (day - centre) * history[day])
                    / sum(day -> Math.pow(day - centre, 2) * pattern.applyAsDouble(day));
            trend = day -> Math.max(0, level + slope * (day - centre));
        } else {
            DoubleFunction<IntToDoubleFunction> shape =
                    rate -> day -> Math.exp(rate * (day - first)) * pattern.applyAsDouble(day);
            double rate = 0;
            for (double step = MOST_GROWTH / 2; step > 1e-8; step /= 2) {
                rate += centre(shape.apply(rate)) < centre(spent) ? step : -step;
            }
            double growth = rate;
            double start = sum(spent) / sum(shape.apply(rate));
            trend = day -> start * Math.exp(growth * (day - first));
        }
    }

    /** A new level must have held for a week. */
    private void fitShift() {
        IntFunction<IntToDoubleFunction> shiftOn = on -> {
            double before = level(first, on);
            double after = level(on, history.length);
            return day -> day < on ? before : after;
        };
        int best = IntStream.rangeClosed(first + 1, history.length - WEEK)
                .boxed()
                .min(Comparator.comparingDouble(on -> {
                    trend = shiftOn.apply(on);
                    return unexplained();
                }))
                .orElseThrow();
        trend = shiftOn.apply(best);
        evidence = history.length - best;
    }

    private double level(int from, int to) {
        double usual = IntStream.range(from, to)
                .mapToDouble(day -> weekday[day % WEEK])
                .sum();
        return usual == 0 ? 0 : Arrays.stream(history, from, to).sum() / usual;
    }

    /** Each factor is drawn toward 1 as far as the days of one weekday scatter, so that a burst makes no pattern. */
    private void fitWeekdays() {
        if (count() < 2 * WEEK) {
            return;
        }
        double[] raw = IntStream.range(0, WEEK)
                .mapToDouble(one -> {
                    double expected = sum(day -> day % WEEK == one ? trend.applyAsDouble(day) : 0);
                    return expected == 0 ? 1 : sum(day -> day % WEEK == one ? history[day] : 0) / expected;
                })
                .toArray();
        double mean = Arrays.stream(raw).average().orElseThrow();
        double between = sum(day -> Math.pow((raw[day % WEEK] - mean) * trend.applyAsDouble(day), 2)) / (WEEK - 1);
        double within =
                sum(day -> Math.pow(history[day] - raw[day % WEEK] * trend.applyAsDouble(day), 2)) / (count() - WEEK);
        Arrays.setAll(weekday, one -> between <= within ? 1 : 1 + (1 - within / between) * (raw[one] / mean - 1));
    }

    private int count() {
        return history.length - first;
    }

    private double sum(IntToDoubleFunction ofDay) {
        double sum = 0;
        for (int day = first; day < history.length; day++) {
            sum += ofDay.applyAsDouble(day);
        }
        return sum;
    }

    private double centre(IntToDoubleFunction mass) {
        return sum(day -> day * mass.applyAsDouble(day)) / sum(mass);
    }
}
