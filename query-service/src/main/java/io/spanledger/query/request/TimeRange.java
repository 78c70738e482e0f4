package io.spanledger.query.request;

import io.spanledger.store.catalog.Field;
import io.spanledger.store.filter.Filter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** It includes its start and not its end. A bound that is null is open. */
public record TimeRange(@Nullable Instant from, @Nullable Instant to) {
    public Filter on(Field time) {
        List<Filter> bounds = new ArrayList<>();
        if (from != null) {
            bounds.add(new Filter.Compare(time, Filter.Operator.AT_LEAST, from));
        }
        if (to != null) {
            bounds.add(new Filter.Compare(time, Filter.Operator.LESS, to));
        }
        return new Filter.All(bounds);
    }
}
