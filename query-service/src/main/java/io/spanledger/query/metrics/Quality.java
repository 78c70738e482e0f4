package io.spanledger.query.metrics;

import java.math.BigDecimal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The evaluations and ratings of the retained traces. */
public record Quality(
        @Nullable BigDecimal avgEvaluationScore,

        @Schema(description = "In percent of the evaluations that pass or fail.") @Nullable
        BigDecimal passRate,

        @Nullable BigDecimal avgFeedbackRating,
        long evaluationCount,
        long feedbackCount) {
    static final Quality NONE = new Quality(null, null, null, 0, 0);
}
