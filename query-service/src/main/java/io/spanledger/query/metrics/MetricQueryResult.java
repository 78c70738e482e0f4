package io.spanledger.query.metrics;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The groups that a query of metrics found. */
public record MetricQueryResult(
        List<MetricGroup> results,

        @Schema(description = "How many results this response has.")
        int totalResults,

        @Schema(description = "Whether the limit left groups out.")
        boolean hasMore) {
    public record MetricGroup(
            Map<String, @Nullable String> dimensions,

            @Schema(description = "The start of its bucket, if an interval was given.")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            Instant timestamp,

            @Schema(description = "By alias.") Map<String, @Nullable BigDecimal> metrics) {}
}
