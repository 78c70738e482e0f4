package io.spanledger.query.metrics;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.TimeWindow;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Metrics over time, under the names that were asked for. */
public record Series(Map<String, MetricValues> metrics, String interval, TimeWindow timeRange) {
    public record MetricValues(
            @JsonUnwrapped Points points,
            String unit,
            Aggregation aggregation,

            @Schema(description = "Present if group_by was given.") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<GroupValues> groups) {}

    public record GroupValues(
            Map<String, @Nullable String> dimensions,
            @JsonUnwrapped Points points) {}

    public record Points(
            @Schema(description = "The start of each bucket, in epoch milliseconds.")
            List<Long> timestamps,

            List<@Nullable BigDecimal> values) {}

    /** Of the longest series. */
    int dataPoints() {
        return metrics.values().stream()
                .mapToInt(metric -> metric.points().values().size())
                .max()
                .orElse(0);
    }
}
