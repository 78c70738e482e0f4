package io.spanledger.store.filter;

import io.spanledger.model.search.SearchTerm;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.sql.Sql;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Tests traces against their Bloom filters. A trace whose latest texts are not in its filter yet passes. */
final class TextIndexSql {
    private static final int MAX_PROBES = 60;

    /** The upper bound makes PostgreSQL expect few traces, or it would search a list of them for each row. */
    static final Sql UNINDEXED = Sql.of("""
        SELECT project, trace_id FROM trace_contents WHERE version >= (SELECT position FROM text_index) \
        AND version <= (SELECT 9223372036854775807) AND :projects""");

    /** If a growing trace has all the terms, either its filter has them, or what has come since has at least one. */
    private static final Sql GROWING = Sql.of("""
        SELECT project, trace_id FROM growing_traces g WHERE :projects AND due IS NOT NULL \
        AND (array_to_string(span_names, ' ') ~ :anyTerm OR (SELECT true FROM unnest(inputs || outputs) used (hash) \
        WHERE (SELECT body ~ :anyTerm FROM contents WHERE project = g.project AND hash = used.hash) LIMIT 1))""");

    /** Each filter is looked up by itself, so that a search which soon has a page reads few. */
    private static final Sql MAY_HAVE = Sql.of("""
        ((SELECT :bits FROM trace_words WHERE project = p.key AND trace_id = :traceId) IS NOT FALSE \
        OR ((p.key, :traceId) IN (:unindexed UNION ALL :growing)) IS TRUE)""").with("unindexed", UNINDEXED).with("growing", GROWING);

    private TextIndexSql() {}

    /** {@link Sql#EMPTY} if the terms have no words. */
    static Sql mayHave(List<SearchTerm> terms, Sql traceId, Sql projects) {
        Sql bits = hasWords(terms);
        String anyTerm = terms.stream().map(SearchTerm::regex).collect(Collectors.joining("|"));
        return bits.isEmpty()
                ? bits
                : MAY_HAVE.with("traceId", traceId)
                        .with("projects", projects)
                        .with("bits", bits)
                        .with("anyTerm", FieldType.TEXT.parameter(anyTerm));
    }

    /** The filter in the column {@code bits} has the words of all the terms. */
    static Sql hasWords(Collection<SearchTerm> terms) {
        return FilterSql.hasBits(
                terms.stream().flatMap(term -> term.probes().stream()).limit(MAX_PROBES));
    }
}
