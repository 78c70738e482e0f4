package io.spanledger.query.langwatch;

import static io.spanledger.query.langwatch.LangWatchColumnType.BOOLEAN;
import static io.spanledger.query.langwatch.LangWatchColumnType.JSON;
import static io.spanledger.query.langwatch.LangWatchColumnType.NUMBER;
import static io.spanledger.query.langwatch.LangWatchColumnType.STRING;
import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.query.response.ApiJson;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One kind of a trace's feedback, as a list whose fields can be selected.
 *
 * @param types the type of each field; a name that ends with a dot stands for any key of that object
 * @param view makes the record that has those fields
 */
record FeedbackCollection(
        String name, Feedback.Kind kind, Map<String, LangWatchColumnType> types, Function<Feedback, Record> view) {
    static final FeedbackCollection EVALUATIONS = new FeedbackCollection(
            "evaluations",
            Feedback.Kind.EVALUATION,
            Map.ofEntries(
                    entry("name", STRING),
                    entry("score", NUMBER),
                    entry("passed", BOOLEAN),
                    entry("label", STRING),
                    entry("details", STRING),
                    entry("status", STRING),
                    entry("evaluator_id", STRING),
                    entry("type", STRING),
                    entry("is_guardrail", BOOLEAN)),
            LangWatchEvaluation::of);
    static final FeedbackCollection EVENTS = new FeedbackCollection(
            "events",
            Feedback.Kind.EVENT,
            Map.ofEntries(
                    entry("type", STRING),
                    entry("timestamp", NUMBER),
                    entry("metrics", JSON),
                    entry("metrics.", NUMBER),
                    entry("details", JSON),
                    entry("details.", STRING)),
            EventFields::of);
    static final FeedbackCollection ANNOTATIONS = new FeedbackCollection(
            "annotations",
            Feedback.Kind.ANNOTATION,
            Map.ofEntries(
                    entry("is_thumbs_up", BOOLEAN),
                    entry("comment", STRING),
                    entry("expected_output", STRING),
                    entry("created_at", NUMBER),
                    entry("scores", JSON),
                    entry("scores.", JSON)),
            AnnotationFields::of);
    static final List<FeedbackCollection> ALL = List.of(EVALUATIONS, EVENTS, ANNOTATIONS);

    record EventFields(@Nullable String type, long timestamp, JsonNode metrics, JsonNode details) {
        static EventFields of(Feedback event) {
            return new EventFields(
                    event.name(),
                    event.time().toEpochMilli(),
                    event.extra().path(Feedback.METRICS),
                    event.extra().path(Feedback.DETAILS));
        }
    }

    record AnnotationFields(
            @Nullable Boolean isThumbsUp,
            @Nullable String comment,
            @Nullable String expectedOutput,
            long createdAt,
            ObjectNode scores) {
        static AnnotationFields of(Feedback annotation) {
            return new AnnotationFields(
                    annotation.passed(),
                    annotation.comment(),
                    annotation.extra().path(Feedback.EXPECTED_OUTPUT).textValue(),
                    annotation.time().toEpochMilli(),
                    LangWatchAnnotation.scoresOf(annotation));
        }
    }

    /** The type of a path within one element, or null if there is no such path. */
    @Nullable
    LangWatchColumnType type(String path) {
        return path.endsWith(".")
                ? null
                : types.get(path.contains(".") ? path.substring(0, path.indexOf('.') + 1) : path);
    }

    /** For an error message. */
    Stream<String> paths() {
        return types.keySet().stream().sorted().map(field -> name + "." + field + (field.endsWith(".") ? "KEY" : ""));
    }

    /** The feedback of this kind, with all of its fields. */
    Stream<JsonNode> elements(List<Feedback> feedback) {
        return feedback.stream().filter(one -> one.kind() == kind).map(view).map(ApiJson.MAPPER::valueToTree);
    }
}
