package io.spanledger.query.invoice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.spanledger.model.invoice.ReportDay;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.invoice.match.Cause;
import io.spanledger.model.invoice.match.ChargeMatcher;
import io.spanledger.model.invoice.match.DayReports;
import io.spanledger.model.invoice.match.RecordedUsage;
import io.spanledger.model.money.Money;
import io.spanledger.store.invoice.ImportedDay;
import io.spanledger.store.invoice.InvoiceStore;
import io.spanledger.store.totals.TimeWindow;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses the reports that count on each day, compares each with the calls of its projects, and sums the rows. */
final class ReconciliationBuilder {
    private final @Nullable String provider;
    private final TimeWindow during;
    private final Map<Integer, String> projects;
    private final List<ImportedDay> imported;
    private final Function<List<Integer>, List<RecordedUsage>> ledger;

    private final ChargeMatcher matcher = new ChargeMatcher();
    private final List<ReconciliationRow> rows = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<ProviderDay> covered = new HashSet<>();
    private final Set<ProviderDay> withCosts = new HashSet<>();

    private record ProviderDay(String provider, LocalDate date) {
        static ProviderDay of(DayReports reports) {
            return new ProviderDay(reports.provider(), reports.date());
        }
    }

    /**
     * @param provider null for all
     * @param projects the ids of those that are asked about, by their keys
     * @param ledger reads the calls of some of them
     */
    ReconciliationBuilder(
            @Nullable String provider,
            TimeWindow during,
            Map<Integer, String> projects,
            List<ImportedDay> imported,
            Function<List<Integer>, List<RecordedUsage>> ledger) {
        this.provider = provider;
        this.during = during;
        this.projects = projects;
        this.imported = imported;
        this.ledger = ledger;
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    Reconciliation build() {
        List<RecordedUsage> calls = ledger.apply(List.copyOf(projects.keySet()));
        reportsByProject().forEach((project, days) -> {
            if (!days.isEmpty()) {
                boolean ofAll = project == InvoiceStore.ALL_PROJECTS || projects.size() == 1;
                compare(days, projects.get(project), ofAll ? calls : ledger.apply(List.of(project)));
            }
        });
        imported.stream()
                .filter(day -> day.isProvisional() && day.report().kind() == ReportKind.COST)
                .map(day -> day.report().date())
                .min(Comparator.naturalOrder())
                .ifPresent(date -> warn(
                        "A report was imported before " + date + " was over, so it may lack calls. Import it again."));
        rows.sort(Comparator.comparing(ReconciliationRow::date).thenComparing(ReconciliationRow::provider));
        List<ReconciliationRow> summed =
                rows.stream().filter(row -> row.billed() != null).toList();
        return new Reconciliation(
                during.from(),
                during.to(),
                sum(summed, row -> requireNonNull(row.billed())),
                sum(summed, ReconciliationRow::recorded),
                difference(summed),
                summed.stream().mapToLong(ReconciliationRow::unpricedCalls).sum(),
                summed.stream().mapToLong(ReconciliationRow::estimatedCalls).sum(),
                causes(summed),
                uncoveredDays(),
                covered.stream()
                        .filter(day -> !withCosts.contains(day))
                        .map(ProviderDay::date)
                        .distinct()
                        .sorted()
                        .toList(),
                notCompared(calls, summed),
                warnings,
                rows);
    }

    /** A report of all projects includes what the projects' own reports have, so a day uses one or the other. */
    private Map<Integer, List<DayReports>> reportsByProject() {
        Map<Integer, List<DayReports>> reports = new TreeMap<>();
        imported.stream()
                .collect(groupingBy(ImportedDay::project, Collectors.mapping(ImportedDay::report, toList())))
                .forEach((project, days) -> reports.put(project, new ArrayList<>(DayReports.of(days))));
        List<DayReports> ofAll = requireNonNullElse(reports.remove(InvoiceStore.ALL_PROJECTS), new ArrayList<>());
        Set<ProviderDay> ownCosts = reports.values().stream()
                .flatMap(List::stream)
                .filter(day -> day.has(ReportKind.COST))
                .map(ProviderDay::of)
                .collect(Collectors.toSet());
        boolean overlap = ofAll.removeIf(day -> !day.has(ReportKind.COST) && ownCosts.contains(ProviderDay.of(day)));
        Set<ProviderDay> taken = ofAll.stream().map(ProviderDay::of).collect(Collectors.toSet());
        for (List<DayReports> own : reports.values()) {
            overlap |= own.removeIf(day -> taken.contains(ProviderDay.of(day)));
        }
        if (overlap) {
            warn("Some days have reports both for all projects and for single projects. Those for all projects count"
                    + " if they include a cost report, and the others otherwise.");
        }
        reports.put(InvoiceStore.ALL_PROJECTS, ofAll);
        return reports;
    }

    private void compare(List<DayReports> days, @Nullable String projectId, List<RecordedUsage> calls) {
        Map<ProviderDay, List<RecordedUsage>> callsByDay =
                calls.stream().collect(groupingBy(call -> new ProviderDay(call.provider(), call.date())));
        for (DayReports reports : days) {
            ProviderDay day = ProviderDay.of(reports);
            covered.add(day);
            if (reports.has(ReportKind.COST)) {
                withCosts.add(day);
            }
            matcher.match(reports, projectId, callsByDay.getOrDefault(day, List.of()))
                    .forEach(row -> rows.add(ReconciliationRow.of(row)));
        }
    }

    private List<LocalDate> uncoveredDays() {
        Set<String> providers = covered.stream().map(ProviderDay::provider).collect(Collectors.toSet());
        return ReportDay.dateOf(during.from())
                .datesUntil(ReportDay.dateOf(during.to()))
                .filter(date -> providers.isEmpty()
                        || providers.stream().anyMatch(one -> !covered.contains(new ProviderDay(one, date))))
                .toList();
    }

    private List<Reconciliation.UncomparedCost> notCompared(List<RecordedUsage> calls, List<ReconciliationRow> summed) {
        Map<String, BigDecimal> left = new TreeMap<>();
        calls.forEach(call -> left.merge(call.provider(), call.amount(), BigDecimal::add));
        summed.forEach(row -> left.merge(row.provider(), row.recorded().negate(), BigDecimal::add));
        return left.entrySet().stream()
                .filter(entry ->
                        entry.getValue().signum() != 0 && (provider == null || provider.equals(entry.getKey())))
                .map(entry -> new Reconciliation.UncomparedCost(entry.getKey(), Money.plain(entry.getValue())))
                .toList();
    }

    private static List<Reconciliation.CauseTotal> causes(List<ReconciliationRow> summed) {
        Map<Cause, List<ReconciliationRow>> byCause =
                summed.stream().collect(groupingBy(ReconciliationRow::cause, TreeMap::new, toList()));
        return byCause.entrySet().stream()
                .map(entry -> new Reconciliation.CauseTotal(
                        entry.getKey(), entry.getValue().size(), difference(entry.getValue())))
                .toList();
    }

    private static BigDecimal difference(List<ReconciliationRow> summed) {
        return sum(summed, row -> requireNonNull(row.difference()));
    }

    private static BigDecimal sum(List<ReconciliationRow> summed, Function<ReconciliationRow, BigDecimal> amount) {
        return Money.plain(summed.stream().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add));
    }
}
