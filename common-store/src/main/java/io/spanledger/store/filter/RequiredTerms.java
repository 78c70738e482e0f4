package io.spanledger.store.filter;

import io.spanledger.model.search.SearchTerm;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.LogFields;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a filter asks of the text index: a row can meet it only if it has all terms of one of the alternatives.
 *
 * @param alternatives empty if the filter asks nothing of the index
 */
record RequiredTerms(Set<Set<SearchTerm>> alternatives) {
    private static final RequiredTerms NOTHING = new RequiredTerms(Set.of());
    private static final int MAX_ALTERNATIVES = 32;

    /** The fields whose words are in the blocks. */
    private static final Set<Field> INDEXED = Set.of(
            TraceFields.ALL_INPUTS,
            TraceFields.ALL_OUTPUTS,
            TraceFields.ALL_NAMES,
            TraceFields.ERROR_MESSAGE,
            SpanFields.NAME,
            SpanFields.INPUT_TEXT,
            SpanFields.OUTPUT_TEXT,
            SpanFields.ERROR_MESSAGE,
            LogFields.CONTENTS);

    static RequiredTerms of(Filter filter) {
        if (filter instanceof Filter.All all) {
            return all.parts().stream().map(RequiredTerms::of).reduce(NOTHING, RequiredTerms::and);
        } else if (filter instanceof Filter.Any any) {
            return any.parts().stream()
                    .map(RequiredTerms::of)
                    .reduce(RequiredTerms::or)
                    .orElse(NOTHING);
        }
        return filter instanceof Filter.HasTerm has
                        && INDEXED.contains(has.field())
                        && !has.term().probes().isEmpty()
                ? new RequiredTerms(Set.of(Set.of(has.term())))
                : NOTHING;
    }

    boolean isEmpty() {
        return alternatives.isEmpty();
    }

    /** Leaving one side out only selects more. */
    private RequiredTerms and(RequiredTerms other) {
        if (isEmpty()) {
            return other;
        } else if (other.isEmpty() || alternatives.size() * other.alternatives.size() > MAX_ALTERNATIVES) {
            return this;
        }
        return new RequiredTerms(alternatives.stream()
                .flatMap(mine -> other.alternatives.stream().map(theirs -> union(mine, theirs)))
                .collect(Collectors.toSet()));
    }

    private RequiredTerms or(RequiredTerms other) {
        Set<Set<SearchTerm>> either = union(alternatives, other.alternatives);
        return isEmpty() || other.isEmpty() || either.size() > MAX_ALTERNATIVES ? NOTHING : new RequiredTerms(either);
    }

    private static <T> Set<T> union(Set<T> one, Set<T> other) {
        return Stream.concat(one.stream(), other.stream()).collect(Collectors.toSet());
    }
}
