package io.spanledger.query.metrics;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.query.request.Default;
import io.spanledger.query.request.Needs;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.HiddenData;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The requests for why the cost changed, and for what could be saved. */
public final class AnalysisRequests {
    private AnalysisRequests() {}

    @Needs(value = Grant.READ_COSTS, sight = HiddenData.COST)
    public record GetCostChange(
            @JsonUnwrapped CallSelection calls,
            @JsonUnwrapped @Valid GroupBy groupBy,

            @Schema(description = "How many drivers.") @Default("20") @Min(1) @Max(1000)
            int limit) {}

    @Needs(value = Grant.READ_COSTS, sight = HiddenData.COST)
    public record GetCostSavings(@JsonUnwrapped CallSelection calls) {}

    @Needs(value = Grant.READ_COSTS, sight = HiddenData.COST)
    public record GetWhatIfCost(
            @JsonUnwrapped CallSelection calls,

            @Schema(description = "The model at whose price the calls are priced.", examples = "gpt-4o-mini")
            String asModel,

            @Schema(description = "Who would serve it. By default, the model's maker.") @Nullable
            String asProvider) {}
}
