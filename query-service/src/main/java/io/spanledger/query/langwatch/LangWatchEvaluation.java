package io.spanledger.query.langwatch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.feedback.Feedback;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** An evaluation of a trace. */
public record LangWatchEvaluation(
        String evaluationId,
        @Nullable String name,
        @Nullable BigDecimal score,
        @Nullable Boolean passed,
        @Nullable String label,
        @Nullable String details,
        String status,
        @Nullable String evaluatorId,
        String type,
        boolean isGuardrail) {
    static LangWatchEvaluation of(Feedback evaluation) {
        ObjectNode extra = evaluation.extra();
        return new LangWatchEvaluation(
                evaluation.id(),
                evaluation.name(),
                evaluation.value(),
                evaluation.passed(),
                evaluation.label(),
                evaluation.comment(),
                extra.path("status").asText("processed"),
                extra.path("evaluator_id").asText(evaluation.name()),
                extra.path("type").asText("custom"),
                extra.path("is_guardrail").asBoolean());
    }
}
