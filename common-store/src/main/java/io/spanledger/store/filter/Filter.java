package io.spanledger.store.filter;

import io.spanledger.model.search.SearchTerm;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.Table;
import java.util.List;

/**
 * A condition on rows. Every API's filter syntax parses into this tree. It is true or false, never unknown: a field
 * that is null equals nothing. A condition on a list holds if it holds for any element.
 */
public sealed interface Filter {
    /** Holds if all of its parts do, and so also if it has none. */
    record All(List<Filter> parts) implements Filter {}

    record Any(List<Filter> parts) implements Filter {}

    record Not(Filter part) implements Filter {}

    record IsSet(Field field) implements Filter {}

    record Compare(Field field, Operator operator, Object value) implements Filter {}

    record AnyOf(Field field, List<?> values) implements Filter {}

    record Matches(Field field, Mode mode, String text) implements Filter {}

    /** A text, or any of the contents that a field refers to, has the term. */
    record HasTerm(Field field, SearchTerm term) implements Filter {}

    /** A cheap test by the text index. It holds for every trace that has all the terms, and for few others. */
    record MayHaveTerms(Field traceId, List<SearchTerm> terms) implements Filter {}

    /** A trace has a row in another table, such as a span, for which the condition holds. */
    record Has(Table table, Filter part) implements Filter {}

    enum Operator {
        EQUAL("="),
        LESS("<"),
        AT_MOST("<="),
        GREATER(">"),
        AT_LEAST(">=");

        public final String sql;

        Operator(String sql) {
            this.sql = sql;
        }
    }

    enum Mode {
        /** In any case. */
        CONTAINS,
        STARTS_WITH,
        ENDS_WITH,
        REGEX
    }

    static Filter all(Filter... parts) {
        return new All(List.of(parts));
    }

    static Filter equal(Field field, Object value) {
        return new Compare(field, Operator.EQUAL, value);
    }
}
