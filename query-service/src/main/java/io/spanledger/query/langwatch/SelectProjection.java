package io.spanledger.query.langwatch;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.feedback.Feedback;
import io.spanledger.model.text.Json;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.langwatch.LangWatchSelectSchema.LangWatchColumn;
import io.spanledger.query.response.CatalogRow;
import io.spanledger.query.response.LazyList;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.TraceFields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the paths of each trace that {@code select} names. */
final class SelectProjection implements SearchProjection {
    private static final String METADATA = "metadata.";
    private static final int MAX_PATHS = 500;

    private final Map<String, Field> traceFields = new LinkedHashMap<>();
    private final Map<FeedbackCollection, List<String>> feedbackPaths = new HashMap<>();
    private final List<LangWatchColumn> columns = new ArrayList<>();

    SelectProjection(List<String> paths) {
        if (paths.isEmpty() || paths.size() > MAX_PATHS) {
            throw ApiError.invalidValue("select", paths.size() + " paths", "from 1 to " + MAX_PATHS);
        }
        List<String> unknown = new ArrayList<>();
        for (String path : new LinkedHashSet<>(paths)) {
            if (!addFeedbackPath(path) && !addTracePath(path)) {
                unknown.add(ApiError.quote(path));
            }
        }
        if (!unknown.isEmpty()) {
            Stream<String> allowed = Stream.concat(
                    TraceFields.TABLE.shownIn(Api.LANGWATCH).stream().map(field -> field.name(Api.LANGWATCH)),
                    FeedbackCollection.ALL.stream().flatMap(FeedbackCollection::paths));
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "Unknown paths in 'select': " + String.join(", ", unknown),
                    "Allowed: metadata.KEY, " + allowed.collect(joining(", ")),
                    "select");
        }
    }

    private boolean addFeedbackPath(String path) {
        String[] steps = steps(path);
        for (FeedbackCollection collection : FeedbackCollection.ALL) {
            LangWatchColumnType type =
                    steps.length == 2 && steps[0].equals(collection.name()) ? collection.type(steps[1]) : null;
            if (type != null) {
                feedbackPaths
                        .computeIfAbsent(collection, first -> new ArrayList<>())
                        .add(steps[1]);
                columns.add(new LangWatchColumn(path, type, true));
                return true;
            }
        }
        return false;
    }

    private boolean addTracePath(String path) {
        Optional<Field> field = TraceFields.TABLE
                .shownAs(Api.LANGWATCH, path)
                .or(() -> Optional.of(path)
                        .filter(key -> key.startsWith(METADATA) && !key.equals(METADATA))
                        .map(key -> TraceFields.METADATA.member(key.substring(METADATA.length()), FieldType.JSON)));
        field.ifPresent(found -> {
            traceFields.put(path, found);
            columns.add(new LangWatchColumn(
                    path,
                    path.equals("metadata.customer_id")
                            ? LangWatchColumnType.STRING
                            : LangWatchColumnType.of(found.type()),
                    false));
        });
        return field.isPresent();
    }

    LangWatchSelectSchema schema() {
        return new LangWatchSelectSchema("traces", columns);
    }

    @Override
    public List<Field> fields() {
        return traceFields.values().stream().flatMap(TraceValues::neededFor).toList();
    }

    @Override
    public boolean needsFeedback() {
        return !feedbackPaths.isEmpty();
    }

    @Override
    public LangWatchSelectedTrace view(
            TraceValues trace, List<Feedback> feedback, @Nullable LazyList<LangWatchSpan> spans) {
        ObjectNode json = Json.object();
        traceFields.forEach((path, field) -> put(json, path, trace.get(field)));
        return new LangWatchSelectedTrace(
                new CatalogRow(json).without("started_at", "inserted_at", "updated_at", "metadata"),
                millis(json.path("started_at")),
                millis(json.path("inserted_at")),
                millis(json.path("updated_at")),
                (ObjectNode) json.get("metadata"),
                select(FeedbackCollection.EVALUATIONS, feedback),
                select(FeedbackCollection.EVENTS, feedback),
                select(FeedbackCollection.ANNOTATIONS, feedback),
                spans);
    }

    /** Null if no path leads into the collection. */
    @Nullable
    List<ObjectNode> select(FeedbackCollection collection, List<Feedback> feedback) {
        List<String> paths = feedbackPaths.get(collection);
        return paths == null
                ? null
                : collection
                        .elements(feedback)
                        .map(element -> pick(element, paths))
                        .toList();
    }

    private static ObjectNode pick(JsonNode element, List<String> paths) {
        ObjectNode picked = Json.object();
        for (String path : paths) {
            JsonNode value = element;
            for (String step : steps(path)) {
                value = value.path(step);
            }
            put(picked, path, value.isMissingNode() ? NullNode.getInstance() : value);
        }
        return picked;
    }

    private static void put(ObjectNode object, String path, JsonNode value) {
        String[] steps = steps(path);
        (steps.length == 1 ? object : object.withObjectProperty(steps[0])).set(steps[steps.length - 1], value);
    }

    /** Only the first dot nests, since a custom key may have more. */
    private static String[] steps(String path) {
        return path.split("\\.", 2);
    }

    private static @Nullable Long millis(JsonNode time) {
        return time.isNumber() ? Long.valueOf(time.longValue()) : null;
    }
}
