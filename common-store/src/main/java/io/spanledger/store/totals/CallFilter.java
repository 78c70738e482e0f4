package io.spanledger.store.totals;

import java.util.List;
import java.util.Map;

/**
 * Which calls a question is about.
 *
 * @param projects their keys
 * @param filters a call has one of the values, for each dimension
 */
public record CallFilter(List<Integer> projects, TimeWindow during, Map<Dimension, List<String>> filters) {
    public CallFilter within(TimeWindow other) {
        return new CallFilter(projects, other, filters);
    }
}
