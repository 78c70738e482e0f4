package io.spanledger.store.alert;

import io.spanledger.store.totals.Dimension;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A budget or a monitor.
 *
 * @param projectId null for all projects
 * @param scope the calls that it is about have these values
 */
public record Rule<T extends RuleTerms>(
        UUID id,
        @Nullable String projectId,
        String name,
        Map<Dimension, List<String>> scope,
        T terms,
        @Nullable String webhookUrl) {
    /** Those of its scope, and the one that a budget is divided by. */
    public Stream<Dimension> dimensions() {
        return Stream.concat(
                scope.keySet().stream(), Stream.ofNullable(terms instanceof Budget budget ? budget.per() : null));
    }

    boolean suitsFirstRelease() {
        return terms.suitFirstRelease() && scope.keySet().stream().allMatch(Dimension::isInFirstRelease);
    }
}
