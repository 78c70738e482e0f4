package io.spanledger.model.pricing;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Set;

/**
 * Some hours of some days of the week, in UTC.
 *
 * @param to excluded. If it is not after {@code from}, the hours include midnight
 */
public record TimeOfDay(LocalTime from, LocalTime to, Set<DayOfWeek> days) {
    public TimeOfDay {
        days = Set.copyOf(days);
    }

    boolean includes(Instant moment) {
        OffsetDateTime utc = moment.atOffset(ZoneOffset.UTC);
        boolean begun = !utc.toLocalTime().isBefore(from);
        boolean notEnded = utc.toLocalTime().isBefore(to);
        return days.contains(utc.getDayOfWeek()) && (from.isBefore(to) ? begun && notEnded : begun || notEnded);
    }
}
