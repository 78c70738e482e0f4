package io.spanledger.query.sideseat;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.filter.ConditionBuilder;
import io.spanledger.query.filter.FilterOperator;
import io.spanledger.query.request.JsonOnly;
import io.spanledger.store.filter.Filter;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One condition on a list. It checks its own members, since SideSeat reports every fault in it as one of {@code filters}. */
@JsonOnly(reportedAs = SideSeatFilter.PARAMETER)
public record SideSeatFilter(
        @Schema(description = "One of datetime, string, number, string_options, boolean and null.") @Nullable
        String type,

        @Schema(description = "Any field of a row. It is required.") @Nullable
        String column,

        @Schema(description = "A key of the column, if that is an object such as metadata.") @Nullable
        String key,

        @Schema(
                description =
                        "One of =, <>, >, <, >=, <=, contains, starts_with, ends_with, any of, none of, is null and is not null. It is required.")
        @Nullable
        String operator,

        JsonNode value) {
    static final String PARAMETER = "filters";

    private static final List<String> TYPES =
            List.of("datetime", "string", "number", "string_options", "boolean", "null");
    private static final Map<String, FilterOperator> OPERATORS = Map.ofEntries(
            entry("=", FilterOperator.EQUAL),
            entry("<>", FilterOperator.NOT_EQUAL),
            entry(">", FilterOperator.GREATER),
            entry("<", FilterOperator.LESS),
            entry(">=", FilterOperator.AT_LEAST),
            entry("<=", FilterOperator.AT_MOST),
            entry("contains", FilterOperator.CONTAINS),
            entry("starts_with", FilterOperator.STARTS_WITH),
            entry("ends_with", FilterOperator.ENDS_WITH),
            entry("any of", FilterOperator.ANY_OF),
            entry("none of", FilterOperator.NONE_OF),
            entry("is null", FilterOperator.IS_NULL),
            entry("is not null", FilterOperator.IS_NOT_NULL));

    Filter toFilter(ConditionBuilder conditions) {
        if (type != null && !TYPES.contains(type)) {
            throw ApiError.unknown("type", type, String.join(", ", TYPES), PARAMETER);
        }
        String name = requireNonNullElse(column, "") + (key == null ? "" : "." + key);
        return conditions.of(name, FilterOperator.named(operator, OPERATORS, PARAMETER), value);
    }
}
