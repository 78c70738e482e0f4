package io.spanledger.query.sideseat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.filter.ConditionBuilder;
import io.spanledger.query.request.Default;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.plan.Sort;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The page, the order and the conditions that every list takes. */
public record ListOptions(
        @Schema(description = "The number of the page.") @Min(1) @Default("1")
        int page,

        @Schema(
                description =
                        "How many rows a page has. The server's settings give the most, which is 1000 by default.")
        @Min(1)
        @Nullable
        Integer limit,

        @JsonUnwrapped @Valid TimestampRange range,

        @Schema(description = "A field, a colon, and asc or desc. By default, the newest rows come first.")
        @JsonProperty("orderBy")
        @Nullable
        String camelCaseOrderBy,

        @Schema(description = "The same as orderBy, and wins over it.") @Nullable
        String orderBy,

        @Schema(description = "Conditions, all of which must hold.")
        List<SideSeatFilter> filters) {
    Sort sort(ListedTable table) {
        String order = orderBy != null ? orderBy : camelCaseOrderBy;
        if (order == null) {
            return Sort.down(table.start());
        }
        String[] parts = order.split(":", 2);
        String direction = parts.length == 1 ? "desc" : parts[1].toLowerCase(Locale.ROOT);
        if (!direction.equals("asc") && !direction.equals("desc")) {
            throw ApiError.invalidValue("orderBy", order, "a field, a colon, and asc or desc");
        }
        return table.conditions("orderBy").sort(parts[0], direction.equals("desc"));
    }

    Filter conditions(ListedTable table) {
        ConditionBuilder conditions = table.conditions(SideSeatFilter.PARAMETER);
        return new Filter.All(
                filters.stream().map(filter -> filter.toFilter(conditions)).toList());
    }
}
