package io.spanledger.model.pricing;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Set;

/**
 * Some hours of some days of the week, in UTC.
 *
 * @param to excluded. If it is not after {@code from}, the hours include midnight
 */
public record TimeOfDay(LocalTime from, LocalTime to, Set<DayOfWeek> days) {
    public static final Set<DayOfWeek> EVERY_DAY = Set.of(DayOfWeek.values());

    public TimeOfDay {
        days = Set.copyOf(days);
    }

    /** Reads hours such as {@code 16:30-00:30}. An error names the entry and the field. */
    public static TimeOfDay read(String entry, String field, String hours, Set<DayOfWeek> days) throws InvalidPrice {
        int dash = hours.indexOf('-');
        try {
            return new TimeOfDay(time(hours.substring(0, Math.max(0, dash))), time(hours.substring(dash + 1)), days);
        } catch (DateTimeParseException e) {
            throw new InvalidPrice(entry, field, "must be two times in UTC, such as \"16:30-00:30\"");
        }
    }

    private static LocalTime time(String text) {
        return text.strip().equals("24:00") ? LocalTime.MIDNIGHT : LocalTime.parse(text.strip());
    }

    boolean includes(Instant moment) {
        OffsetDateTime utc = moment.atOffset(ZoneOffset.UTC);
        boolean begun = !utc.toLocalTime().isBefore(from);
        boolean notEnded = utc.toLocalTime().isBefore(to);
        return days.contains(utc.getDayOfWeek()) && (from.isBefore(to) ? begun && notEnded : begun || notEnded);
    }
}
