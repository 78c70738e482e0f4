package io.spanledger.query.langwatch;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.spanledger.query.response.LazyList;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One page of a search. */
public record LangWatchSearchResult(
        LazyList<LangWatchTraceView> traces,
        LangWatchPagination pagination,

        @Schema(description = "Only with select.") @JsonInclude(NON_NULL) @Nullable
        LangWatchSelectSchema schema) {
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record LangWatchPagination(
            long totalHits,

            @Schema(description = "Pass it on to get the next page. The last page has none.")
            @JsonInclude(NON_NULL)
            @Nullable
            String scrollId,

            @Schema(description = "With the dateField updated, the startDate of the next pull.")
            @JsonInclude(NON_NULL)
            @Nullable
            Long updatedThrough) {}
}
