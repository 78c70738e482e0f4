package io.spanledger.query.read;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.response.LazyList;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.filter.WordBlockSearch;
import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.GroupSort;
import io.spanledger.store.plan.Grouping;
import io.spanledger.store.plan.Planner;
import io.spanledger.store.plan.Query;
import io.spanledger.store.sql.ReadTransaction;
import io.spanledger.store.sql.Sql;
import io.vertx.mutiny.sqlclient.Row;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The database at one moment, so that all that one reply says agrees. It waits for each answer, and so belongs on a
 * worker thread.
 */
public final class Snapshot implements AutoCloseable {
    private static final Sql PROJECT_COUNT =
            Sql.of("SELECT count(*) FROM projects WHERE id = :id AND deleted_at IS NULL");
    private static final Sql CONTENTS = Sql.of("""
    SELECT c.hash, c.body FROM unnest(:hashes::uuid[]) wanted (hash) CROSS JOIN LATERAL (
        SELECT hash, body FROM contents
        WHERE hash = wanted.hash AND project = (SELECT key FROM projects WHERE id = :id AND deleted_at IS NULL) LIMIT 1) c""");

    private final ReadTransaction transaction;

    private final Rights rights;
    private final WordBlockSearch words;

    public Snapshot(ReadTransaction transaction, Rights rights) {
        this.rights = rights;
        this.transaction = transaction;
        words = new WordBlockSearch(transaction);
    }

    public Rights rights() {
        return rights;
    }

    /** For what the planner does not write. */
    public ReadTransaction transaction() {
        return transaction;
    }

    /** Takes rows a page at a time. */
    public interface Pages {
        void accept(List<ResultRow> rows) throws IOException;
    }

    /** The same query, which names its traces if it searches for rare words. Every query is narrowed so when it runs. */
    public Query narrowed(Query query) {
        return query.namesTraces()
                ? query
                : query.where(words.narrow(query.table(), query.projectId(), query.filter()));
    }

    public List<ResultRow> run(Query query) {
        return submit(query).get();
    }

    /** Sends the query now. The supplier waits for its rows. */
    Supplier<List<ResultRow>> submit(Query asked) {
        Query query = narrowed(asked);
        Sql sql = Planner.rows(query, rights);
        Supplier<List<Row>> rows =
                query.namesTraces() ? transaction.submitWithGenericPlan(sql) : transaction.submit(sql);
        List<Field> fields = query.selected();
        return () -> found(rows.get(), fields);
    }

    /** The row that a caller named by its id. Takes what kind of thing it is, for the error. */
    public ResultRow one(Query query, String kind, String id) {
        List<ResultRow> rows = run(query.window(0, 1));
        if (rows.isEmpty()) {
            requireProject(query.projectId());
            throw ApiError.notStored(kind, id);
        }
        return rows.get(0);
    }

    public RowPage page(Query query) {
        return firstPage(run(query.window(query.offset(), query.limit() + 1)), query);
    }

    /** Empty if it would take longer than this. */
    public Optional<RowPage> pageWithin(Query query, Duration time) {
        return transaction
                .rowsWithin(Planner.rows(narrowed(query).window(query.offset(), query.limit() + 1), rights), time)
                .map(rows -> firstPage(found(rows, query.selected()), query));
    }

    private static RowPage firstPage(List<ResultRow> rows, Query query) {
        return rows.size() <= query.limit()
                ? new RowPage(rows, null)
                : new RowPage(rows.subList(0, query.limit()), RowPage.after(rows.get(query.limit() - 1), query));
    }

    /** All rows, in pages of the query's limit. */
    public void scan(Query query, Pages pages) throws IOException {
        RowPage page = page(query);
        pages.accept(page.rows());
        while (page.next() != null) {
            Query rest = query.after(Cursor.decode(page.next(), query.order()).orElseThrow());
            if (query.namesTraces()) {
                scanInOneStatement(rest, pages);
                return;
            }
            page = page(rest);
            pages.accept(page.rows());
        }
    }

    /** No index has the spans of a trace in order, so a statement for each page would sort all of them again. */
    private void scanInOneStatement(Query query, Pages pages) throws IOException {
        List<Field> fields = query.selected();
        try (ReadTransaction.RowCursor cursor =
                transaction.openCursor(Planner.rows(query.window(0, Integer.MAX_VALUE), rights))) {
            do {
                pages.accept(found(cursor.next(query.limit()), fields));
            } while (cursor.hasMore());
        }
    }

    /** The same, one row at a time. */
    public LazyList<ResultRow> all(Query query) {
        return sink -> scan(query, rows -> LazyList.of(rows).forEach(sink));
    }

    /** For each group, the values of the dimensions and then of the measures. */
    public List<List<JsonNode>> groups(Grouping grouping, int limit) {
        return groups(grouping, GroupSort.byFirstMeasure(grouping), limit);
    }

    /** The same in any order. */
    public List<List<JsonNode>> groups(Grouping grouping, List<GroupSort> order, int limit) {
        List<Field> columns = Stream.concat(
                        grouping.dimensions().stream()
                                .map(field -> new Field(field.type().element(), field.sql())),
                        grouping.measures().stream().map(measure -> new Field(measure.type(), "")))
                .toList();
        return found(transaction.rows(Planner.groups(grouping, order, limit, rights)), columns).stream()
                .map(row -> columns.stream().map(row::json).toList())
                .toList();
    }

    public long count(Table table, @Nullable String projectId, Filter filter, long cap) {
        return submitCount(table, projectId, filter, cap).getAsLong();
    }

    public LongSupplier submitCount(Table table, @Nullable String projectId, Filter filter, long cap) {
        return submitNumber(Planner.count(table, projectId, words.narrow(table, projectId, filter), cap, rights));
    }

    /** A misspelled project must not look like an empty one. */
    public void requireProject(@Nullable String id) {
        rights.requireIfNamed(id);
        if (id != null && submitNumber(PROJECT_COUNT.with("id", id)).getAsLong() == 0) {
            throw ApiError.noProject(id);
        }
    }

    public Map<UUID, String> contents(String projectId, Collection<UUID> hashes) {
        Map<UUID, String> texts = new HashMap<>();
        transaction
                .rowsWithGenericPlan(
                        CONTENTS.with("hashes", List.copyOf(hashes)).with("id", projectId))
                .forEach(row -> texts.put(row.getUUID(0), row.getString(1)));
        return texts;
    }

    LongSupplier submitNumber(Sql sql) {
        Supplier<List<Row>> rows = transaction.submit(sql);
        return () -> rows.get().get(0).getLong(0);
    }

    private static List<ResultRow> found(List<Row> rows, List<Field> fields) {
        Map<Field, Integer> columns = new HashMap<>();
        IntStream.range(0, fields.size()).forEach(i -> columns.put(fields.get(i), i));
        return rows.stream().map(row -> new ResultRow(columns, row)).toList();
    }

    @Override
    public void close() {
        transaction.close();
    }
}
