package io.spanledger.store.totals;

import io.spanledger.store.filter.Filter;
import java.util.List;

/**
 * Which calls a query is about.
 *
 * @param projects their keys
 * @param filter on the fields of {@link Dimension}s
 */
public record CallFilter(List<Integer> projects, TimeWindow during, Filter filter) {
    public CallFilter within(TimeWindow other) {
        return new CallFilter(projects, other, filter);
    }

    /** The same conditions, on the fields that stand for the dimensions in a trace. */
    public Filter onTraces() {
        return filter.withFields(field -> Dimension.of(field).traceField());
    }
}
