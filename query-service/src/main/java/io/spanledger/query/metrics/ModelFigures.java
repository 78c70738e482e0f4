package io.spanledger.query.metrics;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The calls of one model at one provider. */
public record ModelFigures(
        @Nullable String model,
        @Nullable String provider,
        @Nullable BigDecimal cost,
        @JsonUnwrapped CallFigures figures,
        CallFigures.@Nullable CostFigures totalCost,
        CallFigures.ErrorFigures errors,
        Quality quality) {}
