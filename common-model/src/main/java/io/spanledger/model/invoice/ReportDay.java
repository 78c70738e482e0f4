package io.spanledger.model.invoice;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;

/**
 * What a report says of one UTC day. Without lines, it says that nothing was used. A page of an hourly report may have
 * only a part of a day, and the next page the rest.
 *
 * @param to not included
 */
public record ReportDay(String provider, ReportKind kind, Instant from, Instant to, List<ReportLine> lines) {
    public LocalDate date() {
        return dateOf(from);
    }

    public Duration length() {
        return Duration.between(from, to);
    }

    public BigDecimal amount() {
        return lines.stream().map(ReportLine::amount).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public static LocalDate dateOf(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }

    public static Instant startOf(LocalDate date) {
        return date.atStartOfDay(ZoneOffset.UTC).toInstant();
    }
}
