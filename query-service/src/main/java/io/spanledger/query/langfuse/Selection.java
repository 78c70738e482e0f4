package io.spanledger.query.langfuse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.content.Side;
import io.spanledger.model.conversation.RawContent;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.dialect.SpanTraitsReader;
import io.spanledger.model.text.Json;
import io.spanledger.model.text.Texts;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.read.ResultRow;
import io.spanledger.query.read.SpanReader;
import io.spanledger.query.read.StoredSpan;
import io.spanledger.query.request.Parameters;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.SpanFields;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The fields of an observation that a caller asks for, by name or by group. */
final class Selection {
    private static final int METADATA_CHARACTERS = 200;
    private static final List<String> OF_BODY = List.of("input", "output", "modelParameters");
    private static final Map<String, List<String>> GROUPS = new TreeMap<>(Map.of(
            "core", List.of("id", "traceId", "startTime", "endTime", "projectId", "parentObservationId", "type"),
            "basic",
                    List.of(
                            "name",
                            "level",
                            "statusMessage",
                            "version",
                            "environment",
                            "bookmarked",
                            "public",
                            "userId",
                            "sessionId",
                            "isRootObservation"),
            "time", List.of("completionStartTime", "createdAt", "updatedAt"),
            "io", List.of("input", "output"),
            "metadata", List.of("metadata"),
            "model", List.of("model", "providedModelName", "internalModelId", "modelParameters"),
            "usage", List.of("usageDetails", "costDetails", "totalCost"),
            "prompt", List.of("promptId", "promptName", "promptVersion"),
            "metrics", List.of("latency", "timeToFirstToken"),
            "trace_context", List.of("traceName", "tags", "release")));

    private final Map<String, Field> columns = new LinkedHashMap<>();
    private final Set<String> ofBody = new HashSet<>();
    private final Set<String> expanded;
    private final boolean parsed;

    Selection(Parameters given, Map<String, Field> rollups) {
        Stream.concat(Stream.of("core"), given.list("fields").orElse(List.of("basic")).stream())
                .flatMap(name -> GROUPS.getOrDefault(name, List.of(name)).stream())
                .filter(name -> !rollups.containsKey(name))
                .forEach(this::add);
        columns.putAll(rollups);
        expanded = Set.copyOf(given.list("expandMetadata").orElse(List.of()));
        parsed = given.flag("parseIoAsJson").orElse(false);
    }

    private void add(String name) {
        if (OF_BODY.contains(name)) {
            ofBody.add(name);
        } else {
            columns.put(
                    name,
                    SpanFields.TABLE
                            .named(Api.LANGFUSE, name)
                            .findFirst()
                            .orElseThrow(() -> ApiError.unknown(
                                    "field",
                                    name,
                                    String.join(", ", GROUPS.keySet()) + ", " + String.join(", ", OF_BODY) + ", "
                                            + SpanFields.TABLE.names(Api.LANGFUSE),
                                    "fields")));
        }
    }

    boolean needsBody() {
        return !ofBody.isEmpty() || !expanded.isEmpty();
    }

    List<Field> fields() {
        return Stream.concat(columns.values().stream(), SpanReader.KEYS.stream())
                .toList();
    }

    ObjectNode of(ResultRow row) {
        ObjectNode json = Json.object();
        columns.forEach((name, field) -> json.set(name, row.json(field)));
        if (json.path("metadata") instanceof ObjectNode metadata) {
            metadata.properties().stream()
                    .filter(member -> member.getValue().isTextual() && !expanded.contains(member.getKey()))
                    .forEach(member -> member.setValue(
                            TextNode.valueOf(Texts.clip(member.getValue().asText(), METADATA_CHARACTERS))));
        }
        return json;
    }

    ObjectNode of(StoredSpan span) {
        ObjectNode json = of(span.row());
        for (Side side : List.of(Side.INPUT, Side.OUTPUT)) {
            String name = side.name().toLowerCase(Locale.ROOT);
            if (ofBody.contains(name)) {
                String text = RawContent.of(span.sent(), span.logs(), side);
                JsonNode value = Json.parseOrMissing(parsed ? text : null);
                json.set(name, value.isMissingNode() ? TextNode.valueOf(text) : Json.storable(value));
            }
        }
        if (ofBody.contains("modelParameters")) {
            json.set("modelParameters", Json.storable(Dialects.parameters(span.sent())));
        }
        if (json.path("metadata") instanceof ObjectNode metadata) {
            expanded.forEach(key ->
                    SpanTraitsReader.wholeMetadata(span.sent(), key).ifPresent(value -> metadata.set(key, value)));
        }
        return json;
    }
}
