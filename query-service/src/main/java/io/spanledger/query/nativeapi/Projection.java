package io.spanledger.query.nativeapi;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.SpanReader;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.FieldType;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which fields of a trace a caller asks for, and what should come with it. */
public final class Projection {
    static final List<Field> SPAN = SpanFields.TABLE.shownIn(Api.NATIVE);

    private static final List<Field> ALL = TraceFields.TABLE.shownIn(Api.NATIVE);
    private static final List<String> INCLUDES = List.of("children", "contents", "evaluations", "feedback");
    private static final String CUSTOM = "metadata.attributes.";

    private final Set<Field> shown = new LinkedHashSet<>();
    private final List<Field> customKeys = new ArrayList<>();
    private final Set<String> included;
    private final boolean whole;

    public Projection(Parameters given) {
        List<String> names = given.list("fields").orElse(List.of());
        whole = names.isEmpty();
        names.stream().distinct().limit(500).forEach(this::add);
        if (whole) {
            shown.addAll(ALL);
        }
        included = Set.copyOf(given.list("include").orElse(List.of()));
        included.stream().filter(name -> !INCLUDES.contains(name)).findFirst().ifPresent(name -> {
            throw ApiError.invalidValue("include", name, "any of " + String.join(", ", INCLUDES));
        });
    }

    /** A name is a field, a group such as {@code cost}, or a custom key. */
    private void add(String name) {
        List<Field> found = ALL.stream()
                .filter(field -> (field.name(Api.NATIVE) + ".").startsWith(name + "."))
                .toList();
        if (!found.isEmpty()) {
            shown.addAll(found);
        } else if (name.startsWith(CUSTOM)) {
            customKeys.add(TraceFields.METADATA.member(name.substring(CUSTOM.length()), FieldType.JSON));
        } else {
            shown.add(TraceFields.TABLE
                    .named(Api.NATIVE, name)
                    .filter(ALL::contains)
                    .findFirst()
                    .orElseThrow(() -> ApiError.unknown(
                            "field",
                            name,
                            ALL.stream()
                                    .map(field -> field.name(Api.NATIVE))
                                    .sorted()
                                    .collect(joining(", ")),
                            "fields")));
        }
    }

    boolean includes(String name) {
        return included.contains(name);
    }

    boolean isWhole() {
        return whole;
    }

    /** A value of a row, for a format that has no nesting. */
    public record Column(List<String> path, FieldType type) {
        public String name() {
            return String.join(".", path);
        }

        public JsonNode of(JsonNode row) {
            JsonNode value = row;
            for (String step : path) {
                value = value.path(step);
            }
            return value;
        }
    }

    /** In the order in which they were asked for. */
    public List<Column> columns() {
        return Stream.of(
                        shown.stream()
                                .map(field -> new Column(
                                        List.of(String.valueOf(field.name(Api.NATIVE))
                                                .split("\\.", -1)),
                                        field.type())),
                        customKeys.stream()
                                .map(key -> new Column(
                                        List.of("metadata", "attributes", String.valueOf(key.key())), FieldType.JSON)),
                        Stream.of("evaluations", "feedback", "spans")
                                .filter(name -> name.equals("spans") ? hasSpans() : includes(name))
                                .map(name -> new Column(List.of(name), FieldType.JSON)))
                .flatMap(columns -> columns)
                .toList();
    }

    boolean hasSpans() {
        return includes("children") || includes("contents");
    }

    public List<Field> fields() {
        return Stream.of(shown, customKeys, SpanReader.TRACE_KEYS)
                .flatMap(Collection::stream)
                .toList();
    }

    ObjectNode of(ResultRow trace) {
        ObjectNode json = row(trace, List.copyOf(shown));
        customKeys.forEach(key -> json.withObjectProperty("metadata")
                .withObjectProperty("attributes")
                .set(key.key(), trace.json(key)));
        return json;
    }

    /** A group that says nothing is null. */
    static ObjectNode row(ResultRow row, List<Field> fields) {
        ObjectNode json = row.json(fields, Api.NATIVE);
        nullIfBlank(json.path("output"), "error");
        nullIfBlank(json.path("cost"), "breakdown");
        nullIfBlank(json, "cost");
        return json;
    }

    private static void nullIfBlank(JsonNode parent, String group) {
        if (parent instanceof ObjectNode object
                && object.has(group)
                && object.path(group).valueStream().allMatch(JsonNode::isNull)) {
            object.putNull(group);
        }
    }
}
