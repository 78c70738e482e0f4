package io.spanledger.store.invoice;

import io.spanledger.model.invoice.ReportDay;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.totals.TimeWindow;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A day of a report, with the project that it was imported for. */
public record ImportedDay(int project, ReportDay report, Instant importedAt) {
    private static final Sql FILTER =
            Sql.of("project = ANY(:projects::integer[]) AND provider = coalesce(:provider::text, provider)");

    private static final Sql SELECT = Sql.of("""
        SELECT project, provider, kind, from_time, to_time, imported_at, lines::text FROM invoice_days
        WHERE :filter AND from_time >= :from AND from_time < :to ORDER BY from_time, provider, kind""").with("filter", FILTER);

    private static final Sql EXTENT = Sql.of(
                    "SELECT min(from_time) AS first, max(to_time) AS last FROM invoice_days WHERE :filter")
            .with("filter", FILTER);

    /** Takes the keys of projects, or {@link InvoiceStore#ALL_PROJECTS}, and null for every provider. */
    public static List<ImportedDay> read(
            ReadTransaction transaction, List<Integer> projects, @Nullable String provider, TimeWindow during) {
        return transaction
                .rowsWithGenericPlan(SELECT.with("projects", projects)
                        .with("provider", provider)
                        .with("from", during.from())
                        .with("to", during.to()))
                .stream()
                .map(row -> new ImportedDay(
                        row.getInteger("project"),
                        new ReportDay(
                                row.getString("provider"),
                                ReportKind.ofKey(row.getString("kind")),
                                Database.time(row, "from_time"),
                                Database.time(row, "to_time"),
                                ReportLinesJson.read(row.getString("lines"))),
                        Database.time(row, "imported_at")))
                .toList();
    }

    /** From the start of the first to the end of the last. Empty if there are none. */
    public static Optional<TimeWindow> extent(
            ReadTransaction transaction, List<Integer> projects, @Nullable String provider) {
        return Optional.of(transaction
                        .rowsWithGenericPlan(EXTENT.with("projects", projects).with("provider", provider))
                        .get(0))
                .filter(row -> row.getValue("first") != null)
                .map(row -> new TimeWindow(Database.time(row, "first"), Database.time(row, "last")));
    }

    /** Whether it was imported before the day was over, so that later calls are not in it. */
    public boolean isProvisional() {
        return importedAt.isBefore(report.to());
    }
}
