package io.spanledger.query.stream;

import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.store.access.Rights;
import io.spanledger.store.filter.FieldValues;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.filter.FilterPredicate;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The events that a subscriber asked for.
 *
 * @param projects empty for all that the subscriber may see
 */
record Subscription(Channel channel, Set<String> projects, Predicate<FieldValues> filter) {
    /** Another caller's project, and a field that is hidden, are refused. */
    static Subscription of(Channel channel, List<String> projects, Filter filter, Rights rights) {
        projects.forEach(rights::requireProject);
        try {
            return new Subscription(channel, Set.copyOf(projects), FilterPredicate.of(filter, rights));
        } catch (FilterPredicate.NeedsDatabase e) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "A stream cannot apply this filter",
                    String.valueOf(e.getMessage()),
                    "filters");
        }
    }

    boolean follows(Channel wanted, @Nullable String project) {
        return channel == wanted && (projects.isEmpty() || (project != null && projects.contains(project)));
    }
}
