package io.spanledger.query.filter;

import io.spanledger.model.search.SearchTerm;
import io.spanledger.model.text.Texts;
import io.spanledger.query.error.ApiError;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A search for words and quoted phrases. */
public final class TextSearch {
    public static final List<Field> ALL_OF_TRACE =
            List.of(TraceFields.ALL_INPUTS, TraceFields.ALL_OUTPUTS, TraceFields.ERROR_MESSAGE, TraceFields.ALL_NAMES);

    public static final List<Field> ALL_OF_SPAN =
            List.of(SpanFields.NAME, SpanFields.ERROR_MESSAGE, SpanFields.INPUT_TEXT, SpanFields.OUTPUT_TEXT);

    /** The fields that a trace's Bloom filter can rule out. It may lack the latest errors of a trace that is growing. */
    private static final Set<Field> INDEXED = Set.of(
            TraceFields.ALL_INPUTS,
            TraceFields.ALL_OUTPUTS,
            TraceFields.ALL_NAMES,
            SpanFields.NAME,
            SpanFields.INPUT_TEXT,
            SpanFields.OUTPUT_TEXT);

    private static final int MAX_LENGTH = 1000;
    private static final int MAX_TERMS = 32;

    private final List<SearchTerm> terms;

    public TextSearch(String query, String parameter) {
        terms = SearchTerm.parse(Texts.clip(query, MAX_LENGTH));
        if (query.length() > MAX_LENGTH || terms.size() > MAX_TERMS) {
            throw ApiError.invalidValue(
                    parameter, query, "at most " + MAX_TERMS + " words and " + MAX_LENGTH + " characters");
        }
    }

    public List<SearchTerm> terms() {
        return terms;
    }

    /** Each term, or any, is in one of the fields. It reads every row that it is asked about. */
    public Filter in(List<Field> fields, boolean all) {
        List<Filter> found = terms.stream()
                .<Filter>map(term -> new Filter.Any(fields.stream()
                        .<Filter>map(field -> new Filter.HasTerm(field, term))
                        .toList()))
                .toList();
        return all || terms.isEmpty() ? new Filter.All(found) : new Filter.Any(found);
    }

    /** The same for traces, of which the index leaves few to be read. */
    public Filter inTraces(List<Field> fields, boolean all) {
        return withIndex(TraceFields.ID, fields, all);
    }

    public Filter inSpans(List<Field> fields, boolean all) {
        return terms.isEmpty() ? Filter.all() : withIndex(SpanFields.TRACE_ID, fields, all);
    }

    private Filter withIndex(Field traceId, List<Field> fields, boolean all) {
        List<Field> unindexed =
                fields.stream().filter(field -> !INDEXED.contains(field)).toList();
        List<Filter> candidates = new ArrayList<>(List.of(in(unindexed, false)));
        for (List<SearchTerm> together :
                all ? List.of(terms) : terms.stream().map(List::of).toList()) {
            candidates.add(new Filter.MayHaveTerms(traceId, together));
        }
        return Filter.all(new Filter.Any(candidates), in(fields, all));
    }
}
