package io.spanledger.query.langfuse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.text.Json;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.StoredFeedback;
import io.spanledger.query.request.Members;
import io.spanledger.store.catalog.FeedbackFields;
import io.spanledger.store.catalog.Field;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Converts between a Langfuse score and an evaluation. */
final class Scores {
    static final List<String> GROUPS = List.of("core", "details", "subject", "annotation");

    private static final List<String> KEPT = List.of("environment", "configId", "queueId", "source");

    private Scores() {}

    static Feedback read(JsonNode sent, Instant otherwise) {
        Members score = new Members(sent, "a score");
        Feedback.Target target = new Feedback.Target(
                score.traceId("traceId").orElse(null),
                score.spanId("observationId").orElse(null),
                score.text("sessionId").orElse(null));
        if (target.traceId() == null && (target.sessionId() == null || target.spanId() != null)) {
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "The score has no target",
                    "Give a traceId, with an observationId or not, or a sessionId",
                    "traceId");
        }
        JsonNode value = sent.path("value");
        String type = score.text("dataType")
                .orElse(value.isBoolean() ? "BOOLEAN" : value.isNumber() ? "NUMERIC" : "CATEGORICAL");
        if (!FeedbackFields.DATA_TYPE.allowed().contains(type)) {
            throw ApiError.unknown("dataType", type, String.join(", ", FeedbackFields.DATA_TYPE.allowed()), "dataType");
        }
        String text = score.text("value").orElseThrow(() -> score.missing("value"));
        Boolean passed = type.equals("BOOLEAN") ? truth(text) : null;
        BigDecimal number = passed != null
                ? (passed ? BigDecimal.ONE : BigDecimal.ZERO)
                : type.equals("NUMERIC") ? score.number("value").orElseThrow() : null;

        ObjectNode extra = Json.object().put("dataType", type);
        KEPT.forEach(key -> score.text(key).ifPresent(kept -> extra.put(key, kept)));
        if (sent.hasNonNull("metadata")) {
            extra.set("metadata", sent.get("metadata"));
        }
        return new Feedback(
                score.id("id").orElseGet(Feedback::newId),
                Feedback.Kind.EVALUATION,
                target,
                score.time("timestamp").orElse(otherwise),
                score.required("name"),
                number,
                number == null ? text : null,
                passed,
                score.text("comment").orElse(null),
                extra);
    }

    static ObjectNode write(StoredFeedback stored, Set<String> groups) {
        Feedback score = stored.feedback();
        ResultRow row = stored.row();
        String type = row.text(FeedbackFields.DATA_TYPE);
        ObjectNode json = Json.object()
                .put("id", score.id())
                .put("projectId", row.text(FeedbackFields.TABLE.projectId()))
                .put("name", score.name())
                .put("dataType", type)
                .put("source", row.text(FeedbackFields.SOURCE))
                .put("environment", row.text(FeedbackFields.ENVIRONMENT))
                .put("timestamp", score.time().toString())
                .put("createdAt", row.time(FeedbackFields.CREATED).toString())
                .put("updatedAt", row.time(FeedbackFields.UPDATED).toString())
                .set("value", row.json(valueField(type)));
        if (groups.contains("details")) {
            json.put("comment", score.comment())
                    .put("configId", score.extra().path("configId").textValue());
            json.set("metadata", score.extra().has("metadata") ? score.extra().get("metadata") : Json.object());
        }
        if (groups.contains("annotation")) {
            json.putNull("authorUserId")
                    .put("queueId", score.extra().path("queueId").textValue());
        }
        if (groups.contains("subject")) {
            ObjectNode subject = json.putObject("subject");
            if (row.has(FeedbackFields.SPAN)) {
                subject.put("kind", "observation")
                        .<ObjectNode>set("id", row.json(FeedbackFields.SPAN))
                        .set("traceId", row.json(FeedbackFields.TRACE));
            } else {
                boolean ofTrace = row.has(FeedbackFields.TRACE);
                subject.put("kind", ofTrace ? "trace" : "session")
                        .set("id", row.json(ofTrace ? FeedbackFields.TRACE : FeedbackFields.SESSION));
            }
        }
        return json;
    }

    static Field valueField(String dataType) {
        return switch (dataType.toUpperCase(Locale.ROOT)) {
            case "NUMERIC" -> FeedbackFields.VALUE;
            case "BOOLEAN" -> FeedbackFields.PASSED;
            default -> FeedbackFields.LABEL;
        };
    }

    private static boolean truth(String value) {
        if (!value.matches("[01](\\.0+)?|true|false")) {
            throw ApiError.invalidValue("value", value, "0 or 1, for a score of type BOOLEAN");
        }
        return value.startsWith("1") || value.equals("true");
    }
}
