package io.spanledger.query.request;

import io.spanledger.store.catalog.Field;
import io.spanledger.store.filter.Filter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** It includes its start and not its end. A bound that is null is open. */
@Chronological
public record TimeRange(
        @Schema(description = "The start of the time range, included.") @Nullable
        Instant from,

        @Schema(description = "The end of the time range, not included.") @Nullable
        Instant to) {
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
