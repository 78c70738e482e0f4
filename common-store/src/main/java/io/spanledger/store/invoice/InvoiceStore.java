package io.spanledger.store.invoice;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.invoice.ProviderReport;
import io.spanledger.model.invoice.ReportDay;
import io.spanledger.model.invoice.ReportKind;
import io.spanledger.model.money.Money;
import io.spanledger.store.access.Rights;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import io.spanledger.store.sql.Transactions;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Saves, lists and removes imports. A project id of null stands for all projects. */
@Singleton
public class InvoiceStore {
    /** The value of the column {@code project} for a report of all projects. */
    public static final int ALL_PROJECTS = 0;

    /** Two imports of one day must not both find nothing to replace. */
    private static final Sql LOCK =
            Sql.of("SELECT pg_advisory_xact_lock('invoice_days'::regclass::oid::integer, :project::integer)");

    private static final Sql DELETE_OVERLAPPING = Sql.of("""
        DELETE FROM invoice_days old
        USING unnest(:providers::text[], :kinds::text[], :froms::timestamptz[], :tos::timestamptz[]) given (provider, kind, from_time, to_time)
        WHERE old.project = :project AND (old.provider, old.kind) = (given.provider, given.kind)
            AND old.from_time > given.from_time - interval '24 hours' AND old.from_time < given.to_time AND old.to_time > given.from_time
        RETURNING old.invoice, old.from_time""");

    private static final Sql INSERT = Sql.of("""
        INSERT INTO invoice_days (invoice, from_time, to_time, imported_at, project, fetched, provider, kind, format, name, amount, lines)
        VALUES (:invoice, :from, :to, :now, :project, :fetched, :provider, :kind, :format, :name::text, :amount, :lines::jsonb)""");

    private static final Sql SELECT = Sql.of("""
        SELECT invoice, p.id AS project_id, array_agg(DISTINCT provider) AS providers, kind, format, d.name, fetched,
            min(from_time) AS first_time, max(from_time) AS last_time, count(DISTINCT date_trunc('day', from_time, 'UTC')) AS days,
            sum(amount) AS amount, max(imported_at) AS imported_at
        FROM invoice_days d LEFT JOIN projects p ON p.key = d.project
        WHERE p.deleted_at IS NULL AND :filter
        GROUP BY invoice, p.id, kind, format, d.name, fetched
        ORDER BY imported_at DESC, invoice OFFSET :offset LIMIT :limit""");

    private static final Sql LAST_FETCHED = Sql.of("""
        SELECT from_time FROM invoice_days
        WHERE fetched AND format = :format
            AND project = CASE WHEN :id::text IS NULL THEN 0 ELSE (SELECT key FROM projects WHERE id = :id AND deleted_at IS NULL) END
        ORDER BY from_time DESC LIMIT 1""");

    private final DataSource database;

    public InvoiceStore(DataSource database) {
        this.database = database;
    }

    /** What an import replaced: the earlier imports that lost days to it, and how many days those were. */
    public record Saved(StoredInvoice invoice, List<UUID> replacedInvoices, int replacedDays) {}

    private record Origin(
            Function<ReportDay, UUID> id, @Nullable String name, boolean fetched, Instant now) {}

    private record Replaced(UUID invoice, LocalDate date) {}

    /** Its days take the place of those of the same project, provider and kind. Empty if the project does not exist. */
    public Optional<Saved> save(@Nullable String projectId, @Nullable String name, ProviderReport report, Instant now)
            throws SQLException {
        UUID id = UUID.randomUUID();
        return Transactions.run(database, transaction -> {
            Optional<Integer> project = hold(transaction, projectId);
            if (project.isEmpty()) {
                return Optional.empty();
            }
            List<Replaced> replaced =
                    replace(transaction, project.get(), report, new Origin(day -> id, name, false, now));
            return Optional.of(new Saved(
                    select(transaction, Sql.of("invoice = :id").with("id", id), 0, 1)
                            .get(0),
                    replaced.stream().map(Replaced::invoice).distinct().sorted().toList(),
                    (int) replaced.stream().map(Replaced::date).distinct().count()));
        });
    }

    /** The same for the daily fetch, whose days form one import for each month. Returns whether the project exists. */
    public boolean saveFetched(@Nullable String projectId, ProviderReport report, Instant now) throws SQLException {
        return Transactions.run(database, transaction -> {
            Optional<Integer> project = hold(transaction, projectId);
            if (project.isPresent()) {
                Function<ReportDay, UUID> ofMonth = day -> UUID.nameUUIDFromBytes(
                        (project.get() + " " + report.format() + " " + YearMonth.from(day.date())).getBytes(UTF_8));
                replace(transaction, project.get(), report, new Origin(ofMonth, null, true, now));
            }
            return project.isPresent();
        });
    }

    public Optional<LocalDate> lastFetchedDay(@Nullable String projectId, String format) throws SQLException {
        try (Connection connection = database.getConnection()) {
            return Jdbc.first(
                    connection,
                    LAST_FETCHED.with("format", format).with("id", projectId),
                    row -> ReportDay.dateOf(Jdbc.time(row, "from_time")));
        }
    }

    /** The newest first. Without a project, all that the rights reach. */
    public List<StoredInvoice> list(Rights rights, @Nullable String projectId, int offset, int limit)
            throws SQLException {
        try (Connection connection = database.getConnection()) {
            return select(
                    connection,
                    Sql.and(rights.reachesSql(Sql.of("p.id")), Sql.ifPresent("p.id = :value", projectId)),
                    offset,
                    limit);
        }
    }

    /** Returns the import, if there was one that the rights reach. */
    public Optional<StoredInvoice> delete(Rights rights, UUID id) throws SQLException {
        Sql withId = Sql.of("invoice = :id").with("id", id);
        return Transactions.run(database, transaction -> {
            Optional<StoredInvoice> found =
                    select(transaction, Sql.and(withId, rights.reachesSql(Sql.of("p.id"))), 0, 1).stream()
                            .findFirst();
            if (found.isPresent()) {
                Jdbc.execute(
                        transaction,
                        Sql.of("DELETE FROM invoice_days WHERE :id").with("id", withId));
            }
            return found;
        });
    }

    /** A day goes with its first calls, or it would show usage as untraced that has only expired. */
    public static void removeBefore(Connection connection, int project, Instant ledgerStart) throws SQLException {
        Jdbc.execute(
                connection,
                Sql.of("DELETE FROM invoice_days WHERE project = :project AND from_time < :before")
                        .with("project", project)
                        .with("before", ledgerStart));
    }

    private static Optional<Integer> hold(Connection transaction, @Nullable String projectId) throws SQLException {
        return projectId == null
                ? Optional.of(ALL_PROJECTS)
                : Jdbc.first(
                        transaction,
                        Sql.of("SELECT key FROM hold_project(:id) key WHERE key IS NOT NULL")
                                .with("id", projectId),
                        row -> row.getInt("key"));
    }

    private static List<Replaced> replace(Connection transaction, int project, ProviderReport report, Origin origin)
            throws SQLException {
        List<ReportDay> days = report.days();
        Jdbc.execute(transaction, LOCK.with("project", project));
        List<Replaced> replaced = Jdbc.list(
                transaction,
                DELETE_OVERLAPPING
                        .with("project", project)
                        .with(
                                "providers",
                                days.stream().map(ReportDay::provider).toList())
                        .with(
                                "kinds",
                                days.stream().map(day -> day.kind().key()).toList())
                        .with("froms", days.stream().map(ReportDay::from).toList())
                        .with("tos", days.stream().map(ReportDay::to).toList()),
                row -> new Replaced(
                        row.getObject("invoice", UUID.class), ReportDay.dateOf(Jdbc.time(row, "from_time"))));
        Sql insert = INSERT.with("now", origin.now())
                .with("project", project)
                .with("fetched", origin.fetched())
                .with("format", report.format())
                .with("name", origin.name());
        Jdbc.executeBatch(
                transaction,
                days.stream()
                        .map(day -> insert.with("invoice", origin.id().apply(day))
                                .with("from", day.from())
                                .with("to", day.to())
                                .with("provider", day.provider())
                                .with("kind", day.kind().key())
                                .with("amount", day.amount())
                                .with("lines", ReportLinesJson.write(day.lines())))
                        .toList());
        return replaced;
    }

    private static List<StoredInvoice> select(Connection connection, Sql filter, int offset, int limit)
            throws SQLException {
        return Jdbc.list(
                connection,
                SELECT.with("filter", filter).with("offset", offset).with("limit", limit),
                row -> new StoredInvoice(
                        row.getObject("invoice", UUID.class),
                        row.getString("project_id"),
                        List.of((String[]) row.getArray("providers").getArray()),
                        ReportKind.ofKey(row.getString("kind")),
                        row.getString("format"),
                        row.getString("name"),
                        row.getBoolean("fetched"),
                        ReportDay.dateOf(Jdbc.time(row, "first_time")),
                        ReportDay.dateOf(Jdbc.time(row, "last_time")),
                        row.getInt("days"),
                        Money.plain(row.getBigDecimal("amount")),
                        Jdbc.time(row, "imported_at")));
    }
}
