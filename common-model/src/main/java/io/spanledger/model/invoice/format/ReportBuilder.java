package io.spanledger.model.invoice.format;

import static java.util.Objects.requireNonNullElse;

import io.spanledger.model.invoice.Charge;
import io.spanledger.model.invoice.InvalidReport;
import io.spanledger.model.invoice.ProviderReport;
import io.spanledger.model.invoice.ReportDay;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.ReportLine;
import io.spanledger.model.invoice.file.ReportRow;
import io.spanledger.model.money.Money;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Sums a report's rows by provider, day and charge, and keeps track of the time that they cover. */
public final class ReportBuilder {
    private static final int MAX_DAYS = 1_100;
    private static final int MAX_LINES = 100_000;
    private static final int CENT_PLACES = 2;

    private final ReportKind kind;
    private final Map<String, NavigableMap<Instant, Bucket>> buckets = new TreeMap<>();
    private final Set<String> withoutEmptyDays = new HashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private int lineCount;
    private int decimalPlaces = CENT_PLACES;
    private long otherServiceRows;

    ReportBuilder(ReportKind kind) {
        this.kind = kind;
    }

    /** A stretch of time within one day. */
    final class Bucket {
        private final Instant to;
        private final Map<Charge, ReportLine> lines = new TreeMap<>();

        private Bucket(Instant to) {
            this.to = to;
        }

        /** Until the report's precision is known, a line's rounding counts its rows. */
        void add(ReportLine line) {
            BigDecimal amount = Money.plain(Money.round(line.amount()));
            decimalPlaces = Math.max(decimalPlaces, amount.scale());
            if (!lines.containsKey(line.charge()) && ++lineCount > MAX_LINES) {
                throw new InvalidReport(
                        "The report has more than " + MAX_LINES + " different lines. Import it in parts");
            }
            BigDecimal elsewhere = Money.plain(Money.round(line.billedElsewhere()));
            lines.merge(
                    line.charge(),
                    new ReportLine(line.charge(), amount, BigDecimal.ONE, elsewhere, line.quantities()),
                    ReportLine::plus);
        }
    }

    /** For a format that states the bounds of each row, and lists the time without use too. */
    Bucket bucket(String provider, ReportRow row, Instant from, Instant to) {
        if (!from.isBefore(to)
                || to.isAfter(ReportDay.startOf(ReportDay.dateOf(from).plusDays(1)))) {
            throw row.invalid("the time from " + from + " to " + to + " is not within one UTC day."
                    + " Export the report by UTC day, hour or minute");
        }
        NavigableMap<Instant, Bucket> known = bucketsOf(provider);
        Map.Entry<Instant, Bucket> last = known.lowerEntry(to);
        if (last != null
                && last.getValue().to.isAfter(from)
                && !(last.getKey().equals(from) && last.getValue().to.equals(to))) {
            throw row.invalid("the time from " + from + " to " + to + " overlaps that of an earlier row");
        }
        return known.computeIfAbsent(from, absent -> new Bucket(to));
    }

    /** For a format that leaves out days without use. Such a report covers every day from its first to its last. */
    Bucket day(String provider, LocalDate date) {
        withoutEmptyDays.add(provider);
        return wholeDay(bucketsOf(provider), date);
    }

    /** Says that a report of such a format covers these two days, and so those between them. */
    public void covers(String provider, LocalDate first, LocalDate last) {
        day(provider, first);
        day(provider, last);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    void skipOtherService() {
        otherServiceRows++;
    }

    ProviderReport build(String format) {
        if (buckets.isEmpty()) {
            throw new InvalidReport(
                    otherServiceRows > 0
                            ? "The file has no rows of AWS, Azure, Google Cloud or a provider of models"
                            : "The report has no rows, so the days that it covers are unknown");
        }
        List<ReportDay> days = new ArrayList<>();
        buckets.forEach((provider, known) -> {
            LocalDate first = ReportDay.dateOf(known.firstKey());
            LocalDate last = ReportDay.dateOf(known.lastKey());
            if (ChronoUnit.DAYS.between(first, last) >= MAX_DAYS) {
                throw new InvalidReport("The report reaches from " + first + " to " + last + ", which is more than "
                        + MAX_DAYS + " days. Check its dates, or import it in parts");
            }
            if (withoutEmptyDays.contains(provider)) {
                first.datesUntil(last).forEach(date -> wholeDay(known, date));
            }
            days.addAll(joined(provider, known));
        });
        days.stream()
                .filter(day -> day.length().compareTo(Duration.ofDays(1)) < 0)
                .map(ReportDay::date)
                .distinct()
                .limit(2)
                .forEach(date ->
                        warn("The report has only a part of " + date + ", which counts once the rest is imported."));
        if (otherServiceRows > 0) {
            warn("Rows for other services than models were left out: " + otherServiceRows + ".");
        }
        return new ProviderReport(format, days, List.copyOf(warnings));
    }

    /** Joins the buckets of a day that follow each other. */
    private List<ReportDay> joined(String provider, NavigableMap<Instant, Bucket> known) {
        List<ReportDay> days = new ArrayList<>();
        Map<Charge, ReportLine> lines = new TreeMap<>();
        Instant from = known.firstKey();
        for (Bucket bucket : known.values()) {
            bucket.lines.forEach((charge, line) -> lines.merge(charge, line, ReportLine::plus));
            if (!known.containsKey(bucket.to) || !ReportDay.dateOf(bucket.to).equals(ReportDay.dateOf(from))) {
                days.add(new ReportDay(
                        provider,
                        kind,
                        from,
                        bucket.to,
                        lines.values().stream().map(this::withRounding).toList()));
                lines.clear();
                from = requireNonNullElse(known.ceilingKey(bucket.to), bucket.to);
            }
        }
        return days;
    }

    /** Each row may be off by half of the last decimal place that the report uses. */
    private ReportLine withRounding(ReportLine line) {
        BigDecimal perRow = kind == ReportKind.COST ? BigDecimal.valueOf(5, decimalPlaces + 1) : BigDecimal.ZERO;
        return line.withRounding(Money.plain(perRow.multiply(line.rounding())));
    }

    private NavigableMap<Instant, Bucket> bucketsOf(String provider) {
        return buckets.computeIfAbsent(provider, absent -> new TreeMap<>());
    }

    private Bucket wholeDay(NavigableMap<Instant, Bucket> known, LocalDate date) {
        return known.computeIfAbsent(
                ReportDay.startOf(date), absent -> new Bucket(ReportDay.startOf(date.plusDays(1))));
    }
}
