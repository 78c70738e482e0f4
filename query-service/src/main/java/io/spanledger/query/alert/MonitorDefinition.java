package io.spanledger.query.alert;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.filter.ComparisonFormat;
import io.spanledger.query.filter.IntervalFormat;
import io.spanledger.query.request.Default;
import io.spanledger.query.request.ParsedBy;
import io.spanledger.store.alert.Monitor;
import io.spanledger.store.alert.Rule;
import io.spanledger.store.totals.Aggregation;
import io.spanledger.store.totals.Comparison;
import io.spanledger.store.totals.Interval;
import io.spanledger.store.totals.Metric;
import jakarta.validation.Valid;
import java.math.BigDecimal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a caller says of a monitor. */
public record MonitorDefinition(
        @JsonUnwrapped @Valid RuleSettings settings,
        Metric metric,

        @Schema(description = "By default, the metric's usual one.") @Nullable
        Aggregation aggregation,

        @Schema(description = "How far back it looks: 1m to 31d.") @Default("5m") @ParsedBy(IntervalFormat.class)
        Interval window,

        @Default("gt") @ParsedBy(ComparisonFormat.class) Comparison operator,

        @Schema(description = "The number that the metric is compared with.")
        BigDecimal value)
        implements RuleDefinition<Monitor> {
    private static final int MAX_WINDOW_DAYS = 31;

    static MonitorDefinition of(Rule<Monitor> rule) {
        Monitor monitor = rule.terms();
        return new MonitorDefinition(
                RuleSettings.of(rule),
                monitor.metric(),
                monitor.aggregation(),
                monitor.interval(),
                monitor.operator(),
                monitor.value());
    }

    @Override
    public Monitor toTerms() {
        if (aggregation != null && !metric.aggregations().contains(aggregation)) {
            throw ApiError.unknown(
                    "aggregation of " + metric.key(),
                    aggregation.key(),
                    metric.aggregations().stream().map(Aggregation::key).collect(joining(", ")),
                    "aggregation");
        }
        if (window.length().toDays() > MAX_WINDOW_DAYS) {
            throw ApiError.invalidValue("window", window.key(), "1m to 31d, such as 5m or 1h");
        }
        return new Monitor(metric, requireNonNullElse(aggregation, metric.usual()), window.key(), operator, value);
    }
}
