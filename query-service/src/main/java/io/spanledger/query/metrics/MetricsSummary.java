package io.spanledger.query.metrics;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.store.totals.AggregateQuery;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.Comparison;
import io.spanledger.store.totals.Dimension;
import io.spanledger.store.totals.Statistic;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The totals of a time range. */
public record MetricsSummary(
        @JsonUnwrapped CallFigures figures,

        @Schema(description = "Null if the cost is hidden from the caller.") @Nullable
        CostBreakdown totalCost,

        ErrorBreakdown errors,
        Quality quality) {
    /** The most rows of one breakdown. */
    static final int MAX_ROWS = 1_000;

    @Schema(description = "Each further dimension of group_by adds a list of the same kind, such as by_team.")
    public record CostBreakdown(
            @JsonUnwrapped CallFigures.CostFigures figures,
            List<CostShare> byProvider,
            List<CostShare> byModel,
            @JsonAnyGetter Map<String, List<CostShare>> byOthers) {}

    @Schema(description = "The dimension's value is in a member with the dimension's name, such as model.")
    public record CostShare(
            @JsonAnyGetter Map<String, @Nullable String> group,
            BigDecimal amount,
            @Schema(description = CallFigures.LIST_COST) BigDecimal listCost,
            @Nullable BigDecimal percentage,
            long requests,
            long unpricedCalls,
            long estimatedCalls) {}

    public record ErrorBreakdown(@JsonUnwrapped CallFigures.ErrorFigures figures, List<ErrorCount> byType) {}

    public record ErrorCount(@Nullable String type, long count) {}

    /** Takes the {@link CallFigures#STATISTICS} of all of the calls. */
    static MetricsSummary read(SelectedCalls selected, AggregateRow total, List<Dimension> groupBy) {
        CallFigures.CostFigures cost = CallFigures.CostFigures.of(total);
        CallFigures.ErrorFigures errors = CallFigures.ErrorFigures.of(total);
        return new MetricsSummary(
                CallFigures.of(total),
                cost == null ? null : breakdown(selected, cost, groupBy),
                new ErrorBreakdown(errors, errors.count() == 0 ? List.of() : errorsByType(selected)),
                selected.traces().quality());
    }

    private static CostBreakdown breakdown(
            SelectedCalls selected, CallFigures.CostFigures cost, List<Dimension> groupBy) {
        Map<String, List<CostShare>> others = new LinkedHashMap<>();
        groupBy.stream()
                .distinct()
                .filter(dimension -> !dimension.equals(Dimension.PROVIDER) && !dimension.equals(Dimension.MODEL))
                .forEach(dimension -> others.put("by_" + dimension.key(), shares(selected, dimension, cost.amount())));
        return new CostBreakdown(
                cost,
                shares(selected, Dimension.PROVIDER, cost.amount()),
                shares(selected, Dimension.MODEL, cost.amount()),
                others);
    }

    private static List<CostShare> shares(SelectedCalls selected, Dimension dimension, BigDecimal total) {
        AggregateQuery query = selected.query(
                        Statistic.COST, Statistic.LIST_COST, Statistic.CALLS, Statistic.UNPRICED, Statistic.ESTIMATED)
                .by(List.of(dimension))
                .top(MAX_ROWS, Statistic.COST, Statistic.CALLS);
        GroupBy name = new GroupBy(List.of(dimension.key()));
        return selected.totals().groups(query).stream()
                .map(group -> new CostShare(
                        name.values(group),
                        group.total(Statistic.COST),
                        group.total(Statistic.LIST_COST),
                        Ratios.percent(group.total(Statistic.COST), total),
                        group.count(Statistic.CALLS),
                        group.count(Statistic.UNPRICED),
                        group.count(Statistic.ESTIMATED)))
                .toList();
    }

    private static List<ErrorCount> errorsByType(SelectedCalls selected) {
        AggregateQuery query = selected.query(Statistic.ERRORS)
                .by(List.of(Dimension.ERROR_TYPE))
                .where(List.of(new AggregateQuery.Bound(Statistic.ERRORS, Comparison.GT, BigDecimal.ZERO)))
                .top(MAX_ROWS, Statistic.ERRORS);
        return selected.totals().groups(query).stream()
                .map(type -> new ErrorCount(type.key(Dimension.ERROR_TYPE), type.count(Statistic.ERRORS)))
                .toList();
    }
}
