package io.spanledger.store.totals;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import io.spanledger.store.sql.Sql;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The width of a bucket of time. Buckets follow UTC, weeks start on Monday, and a month is the calendar's. */
public record Interval(long count, ChronoUnit unit) {
    public static final Interval MINUTE = new Interval(1, ChronoUnit.MINUTES);
    public static final Interval HOUR = new Interval(1, ChronoUnit.HOURS);
    public static final Interval DAY = new Interval(1, ChronoUnit.DAYS);
    public static final Interval WEEK = new Interval(1, ChronoUnit.WEEKS);
    public static final Interval MONTH = new Interval(1, ChronoUnit.MONTHS);
    public static final String FORMS = "minutes, hours, days or weeks, such as 1m, 5m, 1h, 1d or 1w; or 1mo";

    private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,3})([mhdw])|1mo");
    private static final Map<String, ChronoUnit> UNITS =
            Map.of("m", ChronoUnit.MINUTES, "h", ChronoUnit.HOURS, "d", ChronoUnit.DAYS, "w", ChronoUnit.WEEKS);
    private static final Instant A_MONDAY = Instant.parse("1970-01-05T00:00:00Z");

    private static final Sql FLOOR_TO_MONTH = Sql.of("date_trunc('month', :time, 'UTC')");
    private static final Sql FLOOR_FROM_EPOCH =
            Sql.of("date_bin(make_interval(mins => :minutes), :time, '1970-01-01T00:00:00Z')");
    private static final Sql FLOOR_FROM_MONDAY =
            Sql.of("date_bin(make_interval(mins => :minutes), :time, '1970-01-05T00:00:00Z')");

    public static Optional<Interval> parse(String text) {
        Matcher parts = FORM.matcher(text);
        return !parts.matches()
                ? Optional.empty()
                : Optional.of(
                        parts.group(1) == null
                                ? MONTH
                                : new Interval(
                                        Long.parseLong(parts.group(1)), requireNonNull(UNITS.get(parts.group(2)))));
    }

    /** The start of the bucket that holds the time. */
    public Instant floor(Instant time) {
        if (unit == ChronoUnit.MONTHS) {
            return time.atOffset(ZoneOffset.UTC).withDayOfMonth(1).toInstant().truncatedTo(ChronoUnit.DAYS);
        }
        long second = time.getEpochSecond();
        return Instant.ofEpochSecond(second - Math.floorMod(second - origin().getEpochSecond(), length().toSeconds()));
    }

    public Instant ceil(Instant time) {
        return floor(time).equals(time) ? time : after(floor(time));
    }

    public Instant after(Instant time) {
        return time.atOffset(ZoneOffset.UTC).plus(count, unit).toInstant();
    }

    /** The starts of the buckets that the window touches. */
    public Stream<Instant> starts(TimeWindow window) {
        return window.isEmpty()
                ? Stream.empty()
                : Stream.iterate(floor(window.from()), window.to()::isAfter, this::after);
    }

    /** For a month, the average. */
    public Duration length() {
        return unit.getDuration().multipliedBy(count);
    }

    @JsonValue
    public String key() {
        return count
                + (unit == ChronoUnit.MONTHS
                        ? "mo"
                        : unit.name().substring(0, 1).toLowerCase(Locale.ROOT));
    }

    /** Whether each of its buckets is made of whole buckets of a rollup. */
    boolean isMadeOf(Interval finer) {
        return unit == ChronoUnit.MONTHS
                || length().toSeconds() % finer.length().toSeconds() == 0;
    }

    /** The same as {@link #floor}. */
    Sql sql(Sql time) {
        return unit == ChronoUnit.MONTHS
                ? FLOOR_TO_MONTH.with("time", time)
                : (unit == ChronoUnit.WEEKS ? FLOOR_FROM_MONDAY : FLOOR_FROM_EPOCH)
                        .with("minutes", Sql.literal(length().toMinutes()))
                        .with("time", time);
    }

    private Instant origin() {
        return unit == ChronoUnit.WEEKS ? A_MONDAY : Instant.EPOCH;
    }
}
