package io.spanledger.query.scan;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.search.SpanPath;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.RowPage;
import io.spanledger.query.read.Snapshot;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Query;
import io.spanledger.store.sql.ReadTransaction;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request's search for spans, or for traces, whose filter may have conditions on attributes. */
public final class RowSearch {
    private static final String STOPPED = "The search reached its time limit, so this page may be short or empty."
            + " Send the request again with the cursor to search the rest.";

    private static final Duration FOR_WARNINGS = Duration.ofSeconds(2);

    private final Snapshot snapshot;
    private final SearchTime time;

    /** The paths that the search has come across, which therefore need no warning. */
    private final Set<SpanPath> seen = new HashSet<>();

    /** One statement has taken too long, so later pages do not try that again. */
    private boolean slow;

    private boolean stopped;
    private boolean foundRows;

    public RowSearch(Snapshot snapshot, SearchTime time) {
        this.snapshot = snapshot;
        this.time = time;
    }

    /** A page may be short, and still have a cursor. */
    public RowPage page(Query query) throws IOException {
        try {
            RowPage page = read(snapshot.narrowed(query));
            foundRows = !page.rows().isEmpty();
            return page;
        } catch (RuntimeException e) {
            if (ReadTransaction.isTimeout(e) && time.stops() && !ScanWindow.isSortedByStart(query)) {
                throw outOfTime("The search ran past its time limit");
            }
            throw e;
        }
    }

    /** For an order in which no row is known to be first until all have been read. */
    static ApiError outOfTime(String message) {
        return new ApiError(
                ErrorCode.QUERY_TIMEOUT,
                message,
                "Only a search that is sorted by start_time can return what it has found so far. Sort by that, narrow the time range, or add a filter");
    }

    private RowPage read(Query query) throws IOException {
        if (slow || isScanned(query)) {
            return scan(query);
        } else if (query.table() != TraceFields.TABLE
                || !ScanWindow.divides(query)
                || ScanWindow.hasOnlyTimeRange(query)) {
            return snapshot.page(query);
        }
        // Most searches of traces are quick, and steps would only add statements to them.
        Optional<RowPage> page = snapshot.pageWithin(query, time.forSingleStatement());
        slow = page.isEmpty();
        time.startStep();
        return slow ? scan(query) : page.orElseThrow();
    }

    private RowPage scan(Query query) throws IOException {
        RowScanner scanner = new RowScanner(snapshot, time, query.window(0, query.limit() + 1), Set.of());
        List<ResultRow> rows = new ArrayList<>();
        Optional<String> stoppedAt = scanner.scan(match -> {
            seen.addAll(match.byPath().keySet());
            rows.add(match.row());
            return rows.size() <= query.limit();
        });
        stopped = stoppedAt.isPresent();
        List<ResultRow> page = rows.subList(0, Math.min(rows.size(), query.limit()));
        if (!page.isEmpty()) {
            seen.addAll(requiredPaths(query.filter()));
        }
        return new RowPage(
                scanner.givesWholeRows() ? page : withFields(page, query),
                rows.size() > page.size() ? RowPage.after(page.get(page.size() - 1), query) : stoppedAt.orElse(null));
    }

    /** Takes a query of spans, whose own order decides between spans with the same value. It has no cursor of its own. */
    public RowPage page(Query query, AttributeSort sort, @Nullable String cursor) throws IOException {
        RowPage page = new AttributeSortPager(snapshot, time, query, sort).page(cursor);
        return new RowPage(withFields(page.rows(), query), page.next());
    }

    /** Fails if the query would be refused, and reads no rows. */
    public void check(Query query) {
        new RowScanner(snapshot, time, query, Set.of()).check();
    }

    /** Call it after the page has been read. Takes the attributes that the request names outside its filter. */
    public List<String> warnings(Query query, Set<SpanPath> furtherPaths) throws IOException {
        List<String> warnings = new ArrayList<>(stopped ? List.of(STOPPED) : List.of());
        Set<SpanPath> doubtful = new LinkedHashSet<>(query.filter().paths());
        doubtful.addAll(furtherPaths);
        // Where values are hidden, a warning must not depend on the value that was asked for.
        if (snapshot.rights().hide().isEmpty()) {
            doubtful.removeAll(seen);
        }
        warnings.addAll(new KeyWarnings(snapshot, query, time.share(FOR_WARNINGS)).of(doubtful, foundRows));
        return warnings;
    }

    static boolean isScanned(Query query) {
        return query.table() == SpanFields.TABLE
                || query.filter()
                        .conditions()
                        .anyMatch(condition -> condition instanceof Filter.Has has && has.table() == SpanFields.TABLE);
    }

    /** The attributes without which no row meets the filter. */
    private static Set<SpanPath> requiredPaths(Filter filter) {
        return filter.conjuncts()
                .filter(part -> !(part instanceof Filter.Any || part instanceof Filter.Not))
                .flatMap(part -> (part instanceof Filter.Has has ? requiredPaths(has.part()) : part.paths()).stream())
                .collect(Collectors.toSet());
    }

    /** Reads the query's fields of the rows that were found, which would have slowed the scan of all the others. */
    private List<ResultRow> withFields(List<ResultRow> found, Query query) {
        if (found.isEmpty()) {
            return found;
        }
        List<Field> keys = Stream.concat(
                        query.table().identity().stream(),
                        Stream.of(query.table().projectId()))
                .toList();
        Stream<Field> narrowing = Stream.concat(
                query.table().identity().stream(),
                query.table() == SpanFields.TABLE ? Stream.of(SpanFields.START) : Stream.empty());
        Filter ids = new Filter.All(narrowing
                .<Filter>map(field -> new Filter.AnyOf(
                        field,
                        found.stream().map(row -> row.value(field)).distinct().toList()))
                .toList());
        Function<ResultRow, List<JsonNode>> key =
                row -> keys.stream().map(row::json).toList();
        Map<List<JsonNode>, ResultRow> whole =
                snapshot.run(query.where(ids).after(null).window(0, Integer.MAX_VALUE)).stream()
                        .collect(Collectors.toMap(key, row -> row));
        return found.stream()
                .map(row -> requireNonNull(whole.get(key.apply(row))))
                .toList();
    }
}
