package io.spanledger.store.totals;

import io.spanledger.store.access.Rights;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.Sql;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The key by which the calls of up to 32 scopes are grouped. It has a bit for each distinct filter that the calls pass, and above those
 * their segment of time. So the database tests each filter once for a row, and Java works out a group's scopes.
 */
final class ScopeKey {
    static final int MAX_SCOPES = 32;

    private static final Sql SEGMENT = Sql.of("(c.segment::bigint << 32)");
    private static final Sql BIT = Sql.of("CASE WHEN :condition THEN :bit::bigint ELSE 0 END");

    private final List<TimeWindow> segments;
    private final List<Filter> filters;
    private final List<Place> places;

    /** A scope's segments, and the bit of its filter. */
    private record Place(int first, int last, long bit) {}

    ScopeKey(List<ScopedSpend.Scope> scopes) {
        List<Instant> cuts = scopes.stream()
                .flatMap(
                        scope -> Stream.of(scope.during().from(), scope.during().to()))
                .distinct()
                .sorted()
                .toList();
        segments = IntStream.range(1, cuts.size())
                .mapToObj(i -> new TimeWindow(cuts.get(i - 1), cuts.get(i)))
                .toList();
        filters = scopes.stream().map(ScopedSpend.Scope::filter).distinct().toList();
        places = scopes.stream()
                .map(scope -> new Place(
                        cuts.indexOf(scope.during().from()),
                        cuts.indexOf(scope.during().to()) - 1,
                        1L << filters.indexOf(scope.filter())))
                .toList();
    }

    /** The time is cut at each start and end of a window, so that every window is a run of whole segments. */
    List<TimeWindow> segments() {
        return segments;
    }

    /** The calls that are in any of the scopes, and some more. */
    CallFilter calls(List<Integer> projects) {
        return new CallFilter(
                projects,
                new TimeWindow(
                        segments.get(0).from(),
                        segments.get(segments.size() - 1).to()),
                filters.size() == 1 ? filters.get(0) : new Filter.Any(filters));
    }

    /** It needs no columns but those that the filter of {@link #calls} reads. */
    LedgerExpression expression(List<Integer> projects) {
        List<Sql> parts = new ArrayList<>(List.of(SEGMENT));
        for (int i = 0; i < filters.size(); i++) {
            parts.add(BIT.with("bit", Sql.literal(1L << i))
                    .with("condition", Sql.and(TotalsSql.condition(filters.get(i), projects, Rights.EVERYTHING))));
        }
        return new LedgerExpression(Sql.join(" + ", parts), List.of());
    }

    /** Whether the calls of a group are in the scope with this index. */
    boolean isIn(long key, int scope) {
        Place place = places.get(scope);
        long segment = key >>> MAX_SCOPES;
        return (key & place.bit()) != 0 && place.first() <= segment && segment <= place.last();
    }
}
