package io.spanledger.query.filter;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.query.error.ApiError;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a condition asks of a field. Each API has its own words for these. */
public enum FilterOperator {
    EQUAL,
    NOT_EQUAL,
    GREATER,
    AT_LEAST,
    LESS,
    AT_MOST,
    BETWEEN,
    ANY_OF,
    NONE_OF,
    ALL_OF,
    CONTAINS,
    NOT_CONTAINS,
    STARTS_WITH,
    ENDS_WITH,
    REGEX,
    WORDS,
    /** Whether the field is set is the value. */
    EXISTS,
    IS_NULL,
    IS_NOT_NULL;

    /** Looks an operator up in an API's table. */
    public static FilterOperator of(JsonNode word, Map<String, FilterOperator> words, String parameter) {
        FilterOperator check = words.get(word.asText());
        if (check == null) {
            throw ApiError.unknown(
                    "operator", word.asText(), String.join(", ", new TreeSet<>(words.keySet())), parameter);
        }
        return check;
    }

    /** The same, where null is an operator that was left out. */
    public static FilterOperator named(@Nullable String word, Map<String, FilterOperator> words, String parameter) {
        return of(TextNode.valueOf(word == null ? "" : word), words, parameter);
    }

    boolean isOnText() {
        return compareTo(CONTAINS) >= 0 && compareTo(WORDS) <= 0;
    }
}
