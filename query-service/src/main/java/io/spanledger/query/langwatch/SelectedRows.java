package io.spanledger.query.langwatch;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.Snapshot;
import io.spanledger.query.read.StoredFeedback;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.TraceFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The shape that {@code select} asks for. */
final class SelectedRows implements TraceRows {
    private static final String METADATA = "metadata.";
    private static final int MAX_PATHS = 500;

    private final Map<String, Field> ofTrace = new LinkedHashMap<>();
    private final Map<Children, List<String>> ofChildren = new EnumMap<>(Children.class);
    private final ArrayNode columns = Json.array();

    SelectedRows(List<String> paths) {
        if (paths.isEmpty() || paths.size() > MAX_PATHS) {
            throw ApiError.invalidValue("select", paths.size() + " paths", "from 1 to " + MAX_PATHS);
        }
        List<String> bad = paths.stream()
                .distinct()
                .filter(path -> !add(path))
                .map(ApiError::quote)
                .toList();
        if (!bad.isEmpty()) {
            Stream<String> allowed = Stream.concat(
                    TraceFields.TABLE.shownIn(Api.LANGWATCH).stream().map(field -> field.name(Api.LANGWATCH)),
                    Arrays.stream(Children.values()).flatMap(Children::paths));
            throw new ApiError(
                    ErrorCode.INVALID_PARAMETER,
                    "Unknown paths in 'select': " + String.join(", ", bad),
                    "Allowed: metadata.KEY, " + allowed.collect(joining(", ")),
                    "select");
        }
    }

    ObjectNode schema() {
        return Json.object().put("from", "traces").set("columns", columns);
    }

    private boolean add(String path) {
        for (Children children : Children.values()) {
            String inner = path.startsWith(children.key() + ".")
                    ? path.substring(children.key().length() + 1)
                    : "";
            String type = children.type(inner);
            if (type != null) {
                ofChildren.computeIfAbsent(children, key -> new ArrayList<>()).add(inner);
                columns.addObject().put("path", path).put("type", type).put("collection", true);
                return true;
            }
        }
        Optional<Field> field = TraceFields.TABLE
                .shownAs(Api.LANGWATCH, path)
                .or(() -> Optional.of(path)
                        .filter(key -> key.startsWith(METADATA) && !key.equals(METADATA))
                        .map(key -> TraceFields.METADATA.member(key.substring(METADATA.length()), FieldType.JSON)));
        field.ifPresent(found -> {
            ofTrace.put(path, found);
            columns.addObject()
                    .put("path", path)
                    .put("type", path.equals("metadata.customer_id") ? "string" : typeOf(found))
                    .put("collection", false);
        });
        return field.isPresent();
    }

    @Override
    public List<Field> fields() {
        return ofTrace.values().stream().flatMap(TraceRows::withHash).toList();
    }

    @Override
    public boolean needsFeedback() {
        return !ofChildren.isEmpty();
    }

    @Override
    public ObjectNode of(Snapshot snapshot, ResultRow trace, List<StoredFeedback> feedback) {
        ObjectNode json = Json.object();
        ofTrace.forEach((path, field) -> put(json, path, TraceRows.value(snapshot, trace, field)));
        ofChildren.forEach((children, paths) -> {
            ArrayNode list = json.putArray(children.key());
            for (ObjectNode child : children.of(feedback)) {
                ObjectNode projected = list.addObject();
                for (String path : paths) {
                    String[] steps = path.split("\\.", 2);
                    JsonNode value = steps.length == 1
                            ? child.path(path)
                            : child.path(steps[0]).path(steps[1]);
                    put(projected, path, value.isMissingNode() ? NullNode.getInstance() : value);
                }
            }
        });
        return json;
    }

    /** Only the first dot nests: a custom key may have more. */
    private static void put(ObjectNode object, String path, JsonNode value) {
        String[] steps = path.split("\\.", 2);
        (steps.length == 1 ? object : object.withObjectProperty(steps[0])).set(steps[steps.length - 1], value);
    }

    private static String typeOf(Field field) {
        return switch (field.type()) {
            case INTEGER, DECIMAL, TIME -> "number";
            case BOOLEAN -> "boolean";
            case TEXT, TRACE_ID -> "string";
            default -> "json";
        };
    }
}
