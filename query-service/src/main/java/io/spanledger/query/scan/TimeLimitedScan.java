package io.spanledger.query.scan;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.money.Money;
import io.spanledger.query.read.RowPage;
import io.spanledger.query.read.Snapshot;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Cursor;
import io.spanledger.store.plan.Grouping;
import io.spanledger.store.plan.Measure;
import io.spanledger.store.plan.Query;
import io.spanledger.store.plan.Sort;
import io.spanledger.store.totals.Aggregation;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Aggregates the rows of a table from the newest back, for as long as there is time. */
public final class TimeLimitedScan {
    private static final int MAX_GROWTH = 8;
    private static final int PAGE = 1_000;

    private final Snapshot snapshot;
    private final Duration limit;

    public TimeLimitedScan(Snapshot snapshot, Duration limit) {
        this.snapshot = snapshot;
        this.limit = limit;
    }

    /** Takes the filters of the ranges of time, one after another, and says whether it has seen all. The first is always read. */
    public boolean forEachRange(Table table, @Nullable String projectId, Filter filter, Consumer<Filter> reader) {
        long end = System.nanoTime() + limit.toNanos();
        ScanWindow window =
                new ScanWindow(snapshot, SearchTime.of(limit), newestFirst(table, List.of(), projectId, filter));
        while (true) {
            long start = System.nanoTime();
            reader.accept(Filter.all(filter, window.filter()));
            long now = System.nanoTime();
            long stepsLeft = (end - now) / Math.max(1, now - start);
            if (window.isLast() || stepsLeft < 1) {
                return window.isLast();
            }
            window.advance((int) Math.min(MAX_GROWTH, stepsLeft));
        }
    }

    /** How many traces meet the filter, and the sum of each field over them. That of a hidden field is 0. */
    public Sums sumTraces(@Nullable String projectId, Filter filter, List<Field> fields) throws IOException {
        Query query = snapshot.narrowed(newestFirst(TraceFields.TABLE, fields, projectId, filter));
        return RowSearch.isScanned(query) ? sumInMemory(query) : sumInDatabase(query);
    }

    /** If it is not complete, its figures are those of the newest rows. */
    public record Sums(long rows, Map<Field, BigDecimal> byField, boolean complete) {
        public BigDecimal of(Field field) {
            return Money.plain(byField.getOrDefault(field, BigDecimal.ZERO));
        }
    }

    private Sums sumInDatabase(Query query) {
        List<Field> fields = query.fields();
        List<Measure> measures = Stream.concat(
                        Stream.of(new Measure(TraceFields.START, Aggregation.COUNT)),
                        fields.stream().map(field -> new Measure(field, Aggregation.SUM)))
                .toList();
        List<List<JsonNode>> ranges = new ArrayList<>();
        boolean complete = forEachRange(
                query.table(),
                query.projectId(),
                query.filter(),
                range -> ranges.addAll(snapshot.groups(
                        new Grouping(query.table(), query.projectId(), range, List.of(), measures), 1)));
        Map<Field, BigDecimal> sums = new HashMap<>();
        for (List<JsonNode> range : ranges) {
            for (int i = 0; i < fields.size(); i++) {
                sums.merge(fields.get(i), range.get(i + 1).decimalValue(), BigDecimal::add);
            }
        }
        return new Sums(
                ranges.stream().mapToLong(range -> range.get(0).asLong()).sum(), sums, complete);
    }

    /** For conditions on spans, which SQL cannot always test. */
    private Sums sumInMemory(Query query) throws IOException {
        long end = System.nanoTime() + limit.toNanos();
        Map<Field, BigDecimal> sums = new HashMap<>();
        long rows = 0;
        Cursor after = null;
        do {
            RowPage page = new RowSearch(snapshot, SearchTime.of(Duration.ofNanos(end - System.nanoTime())))
                    .page(query.after(after));
            rows += page.rows().size();
            page.rows()
                    .forEach(row -> query.fields()
                            .forEach(field -> sums.merge(field, row.json(field).decimalValue(), BigDecimal::add)));
            after = page.next() == null
                    ? null
                    : Cursor.decode(page.next(), query.order()).orElseThrow();
        } while (after != null && end - System.nanoTime() > 0);
        return new Sums(rows, sums, after == null);
    }

    private static Query newestFirst(Table table, List<Field> fields, @Nullable String projectId, Filter filter) {
        return Query.of(table, fields, projectId, filter, List.of(Sort.down(ScanWindow.startOf(table))), PAGE);
    }
}
