package io.spanledger.query.metrics;

import io.spanledger.model.otlp.Ids;
import io.spanledger.model.pricing.CostAdvice;
import io.spanledger.model.pricing.Doubt;
import io.spanledger.store.totals.AggregateRow;
import io.spanledger.store.totals.DoubtfulCalls;
import io.spanledger.store.totals.Statistic;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How much of the cost is in doubt, and what would end the doubt. */
public record CostQuality(
        long requestCount,
        BigDecimal totalCost,
        long unpricedCalls,
        long estimatedCalls,

        @Schema(description = "Whether there are more issues than are listed.")
        boolean hasMore,

        @Schema(description = "Those with the most calls first. A call is in at most one.")
        List<CostIssue> issues) {
    public record CostIssue(
            Doubt reason,

            @Schema(description = "Whether the totals leave these calls out. Otherwise they include an estimate.")
            boolean unpriced,

            long calls,

            @Schema(description = "What the totals include for these calls.")
            BigDecimal amount,

            @Nullable String framework,
            @Nullable String model,
            @Nullable String provider,
            ExampleCall example,

            @Schema(description = "The setting or the price that ends the doubt.")
            String advice) {}

    @Schema(description = "The latest of the calls. Its ids are null if its trace was deleted.")
    public record ExampleCall(
            String projectId,
            @Nullable UUID traceId,
            @Nullable String spanId,
            Instant timestamp) {}

    static CostQuality read(SelectedCalls selected) {
        AggregateRow all =
                selected.total(List.of(Statistic.CALLS, Statistic.COST, Statistic.UNPRICED, Statistic.ESTIMATED));
        List<DoubtfulCalls> groups = DoubtfulCalls.among(
                selected.calls(), selected.transaction(), selected.rights(), MetricsSummary.MAX_ROWS + 1);
        return new CostQuality(
                all.count(Statistic.CALLS),
                all.total(Statistic.COST),
                all.count(Statistic.UNPRICED),
                all.count(Statistic.ESTIMATED),
                groups.size() > MetricsSummary.MAX_ROWS,
                groups.stream()
                        .limit(MetricsSummary.MAX_ROWS)
                        .map(CostQuality::issue)
                        .toList());
    }

    private static CostIssue issue(DoubtfulCalls group) {
        DoubtfulCalls.Example example = group.example();
        Long spanId = example.spanId();
        return new CostIssue(
                group.reason(),
                group.reason() == Doubt.NO_PRICE || group.reason() == Doubt.NO_COUNTS,
                group.calls(),
                group.amount(),
                group.framework(),
                group.model(),
                group.provider(),
                new ExampleCall(
                        example.projectId(),
                        example.traceId(),
                        spanId == null ? null : Ids.hex(spanId),
                        example.start()),
                CostAdvice.of(group.reason(), group.framework(), group.model(), example.factors()));
    }
}
