package io.spanledger.store.catalog;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The forms in which a caller may give a time. */
public final class TimeText {
    public static final String FORMS =
            "ISO 8601 (2026-01-31T12:00:00Z), a date, epoch milliseconds, or a relative time such as now-1h";

    private static final Pattern RELATIVE = Pattern.compile("now(?:([+ -])(\\d{1,9})([smhdw]))?");
    private static final Pattern EPOCH_MILLIS = Pattern.compile("\\d{1,15}");
    private static final Map<String, ChronoUnit> UNITS = Map.of(
            "s",
            ChronoUnit.SECONDS,
            "m",
            ChronoUnit.MINUTES,
            "h",
            ChronoUnit.HOURS,
            "d",
            ChronoUnit.DAYS,
            "w",
            ChronoUnit.WEEKS);
    private static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LAST = Instant.parse("9999-12-31T23:59:59.999999999Z");
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .optionalStart()
            .appendLiteral('T')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .appendPattern("[XXX][XX][X]")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private TimeText() {}

    /** A time without an offset is UTC. Empty if the text is none of the {@link #FORMS}. */
    public static Optional<Instant> parse(String text, Instant now) {
        return parse(text, now, ZoneOffset.UTC);
    }

    /** Whether it counts from the present moment. */
    public static boolean isRelative(String text) {
        return RELATIVE.matcher(text.strip()).matches();
    }

    /** A date, and a time without an offset, are in the zone. */
    public static Optional<Instant> parse(String text, Instant now, ZoneId zone) {
        try {
            Instant time = read(text.strip(), now, zone);
            return time.isBefore(FIRST) || time.isAfter(LAST) ? Optional.empty() : Optional.of(time);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static Instant read(String text, Instant now, ZoneId zone) {
        Matcher relative = RELATIVE.matcher(text);
        if (relative.matches()) {
            if (relative.group(1) == null) {
                return now;
            }
            Duration shift = requireNonNull(UNITS.get(relative.group(3)))
                    .getDuration()
                    .multipliedBy(Long.parseLong(relative.group(2)));
            return relative.group(1).equals("-") ? now.minus(shift) : now.plus(shift);
        }
        if (EPOCH_MILLIS.matcher(text).matches()) {
            return Instant.ofEpochMilli(Long.parseLong(text));
        }
        // A space after the date is as SQL writes it. Any later one is a plus sign that was not escaped in the URL.
        String iso = text.replaceFirst("^(.{10}) ", "$1T").replace(' ', '+');
        TemporalAccessor parsed = ISO.parseBest(iso, OffsetDateTime::from, LocalDateTime::from, LocalDate::from);
        if (parsed instanceof LocalDate date) {
            return date.atStartOfDay(zone).toInstant();
        }
        return parsed instanceof LocalDateTime local ? local.atZone(zone).toInstant() : Instant.from(parsed);
    }
}
