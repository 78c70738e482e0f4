package io.spanledger.model.invoice.match;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.spanledger.model.invoice.ReportDay;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.ReportLine;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The reports that cover the whole of one day, for one provider. */
public record DayReports(LocalDate date, String provider, Map<ReportKind, List<ReportLine>> lines) {
    /** Takes the days of one project, or those for all projects. Parts of a day count once they add up to all of it. */
    public static List<DayReports> of(List<ReportDay> days) {
        Map<List<Object>, List<ReportDay>> byDay = days.stream()
                .collect(groupingBy(day -> List.<Object>of(day.date(), day.provider()), LinkedHashMap::new, toList()));
        List<DayReports> reports = new ArrayList<>();
        for (List<ReportDay> ofDay : byDay.values()) {
            Map<ReportKind, List<ReportLine>> lines = new EnumMap<>(ReportKind.class);
            ofDay.stream().collect(groupingBy(ReportDay::kind)).forEach((kind, parts) -> {
                Duration covered = parts.stream().map(ReportDay::length).reduce(Duration.ZERO, Duration::plus);
                if (covered.equals(Duration.ofDays(1))) {
                    lines.put(
                            kind,
                            parts.stream()
                                    .flatMap(part -> part.lines().stream())
                                    .toList());
                }
            });
            if (!lines.isEmpty()) {
                reports.add(new DayReports(ofDay.get(0).date(), ofDay.get(0).provider(), lines));
            }
        }
        return reports;
    }

    public boolean has(ReportKind kind) {
        return lines.containsKey(kind);
    }
}
