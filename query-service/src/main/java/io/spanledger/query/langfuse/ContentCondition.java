package io.spanledger.query.langfuse;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.content.Side;
import io.spanledger.model.conversation.RawContent;
import io.spanledger.model.search.SearchTerm;
import io.spanledger.model.text.Json;
import io.spanledger.query.filter.ConditionBuilder;
import io.spanledger.query.filter.FilterOperator;
import io.spanledger.query.filter.TextSearch;
import io.spanledger.query.read.StoredSpan;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.filter.Filter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A condition on a span's input or output. No column holds those whole, so it is tested after the span is read. */
record ContentCondition(Side side, Predicate<@Nullable String> test, Filter candidates) {
    static ContentCondition of(Side side, FilterOperator check, String value, ConditionBuilder conditions) {
        String lower = value.toLowerCase(Locale.ROOT);
        Predicate<@Nullable String> contains =
                text -> text != null && text.toLowerCase(Locale.ROOT).contains(lower);
        if (check == FilterOperator.WORDS) {
            List<SearchTerm> terms = new TextSearch(value, conditions.parameter()).terms();
            List<Pattern> patterns =
                    terms.stream().map(term -> Pattern.compile(term.regex())).toList();
            return new ContentCondition(
                    side,
                    text -> {
                        String said = text == null ? "" : words(Json.parseOrMissing(text), text);
                        return patterns.stream()
                                .allMatch(pattern -> pattern.matcher(said).find());
                    },
                    new Filter.MayHaveTerms(SpanFields.TRACE_ID, terms));
        }
        return new ContentCondition(
                side,
                switch (check) {
                    case EQUAL -> value::equals;
                    case CONTAINS -> contains;
                    case NOT_CONTAINS -> contains.negate();
                    case STARTS_WITH -> text -> text != null && text.startsWith(value);
                    case ENDS_WITH -> text -> text != null && text.endsWith(value);
                    case IS_NULL -> Objects::isNull;
                    case IS_NOT_NULL -> Objects::nonNull;
                    default ->
                        throw conditions.invalid(
                                "The operator does not apply to input or output", "Use one of those for strings");
                },
                Filter.all());
    }

    boolean holds(StoredSpan span) {
        return test.test(RawContent.of(span.sent(), span.logs(), side));
    }

    /** In JSON, an escape would hide the word that it is in or before. */
    private static String words(JsonNode json, String otherwise) {
        return json.isContainerNode()
                ? json.valueStream().map(member -> words(member, "")).collect(joining("\n"))
                : json.asText(otherwise);
    }
}
