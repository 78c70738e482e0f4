package io.spanledger.standalone.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipInputStream;

/** Prepares a response for the recording: each value that a replay cannot repeat becomes a variable or a shape. */
final class ResponseMasker {
    private static final Map<String, Shape> BY_NAME = Map.ofEntries(
            entry("etag", Shape.ETAG),
            entry("last-modified", Shape.HTTP_DATE),
            entry("x-ratelimit-remaining", Shape.DIGITS),
            entry("x-ratelimit-reset", Shape.DIGITS),
            entry("x-request-id", Shape.REQUEST_ID),
            entry("request_id", Shape.REQUEST_ID),
            entry("subscription_id", Shape.SUBSCRIPTION_ID),
            entry("execution_time_ms", Shape.NUMBER),
            entry("cached", Shape.BOOLEAN),
            entry("cursor", Shape.TEXT),
            entry("scrollId", Shape.TEXT),
            entry("file_size_bytes", Shape.NUMBER),
            entry("since", Shape.TIME),
            entry("period_start", Shape.TIME),
            entry("period_end", Shape.TIME),
            entry("spent", Shape.NUMBER),
            entry("projected", Shape.NUMBER));

    /** The status describes the machine, the build and the background work of the moment. */
    private static final Map<String, Shape> IN_STATUS = Map.ofEntries(
            entry("version", Shape.TEXT),
            entry("spanledger", Shape.TEXT),
            entry("java", Shape.TEXT),
            entry("postgresql", Shape.TEXT),
            entry("timescaledb", Shape.TEXT_OR_NULL),
            entry("redis", Shape.TEXT),
            entry("schema", Shape.NUMBER),
            entry("prices", Shape.TEXT),
            entry("date", Shape.TEXT),
            entry("age_days", Shape.NUMBER),
            entry("stale", Shape.BOOLEAN),
            entry("database_edition", Shape.TEXT),
            entry("storage_bytes", Shape.NUMBER),
            entry("consumer_lag", Shape.NUMBER),
            entry("text_index_lag", Shape.NUMBER),
            entry("attribute_index_lag", Shape.NUMBER),
            entry("semantic_index_lag", Shape.NUMBER),
            entry("rollup_lag", Shape.NUMBER));

    /** Not even their lengths, or whether they are null, are the same on another machine or day. */
    private static final Set<String> NOT_RECORDED_OF_STATUS = Set.of("disk", "jobs", "warnings");

    /** The wording of an error is free to change. */
    private static final Set<String> WORDING = Set.of("message", "details", "errorMessage");

    private static final Pattern RANDOM_UUID = Pattern.compile("\\b[0-9a-f]{12}4[0-9a-f]{3}[89ab][0-9a-f]{15}\\b");
    private static final Pattern SECRET = Pattern.compile("^(llmo_sk_(?:live|test)_|whsec_).+");

    private final Set<String> storedIds = new HashSet<>();
    private final Instant earliest = Instant.now().minus(Duration.ofMinutes(1));
    private final Instant latest = earliest.plus(Duration.ofDays(2));
    private final Variables variables;

    ResponseMasker(Path backup, Variables variables) throws IOException {
        this.variables = variables;
        try (ZipInputStream tables = new ZipInputStream(Files.newInputStream(backup))) {
            while (tables.getNextEntry() != null) {
                RANDOM_UUID
                        .matcher(new String(tables.readAllBytes(), UTF_8).replace("-", ""))
                        .results()
                        .forEach(id -> storedIds.add(id.group()));
            }
        }
    }

    /** Takes further shapes for this response, by the name of the member. */
    ObjectNode mask(ObjectNode response, Map<String, Shape> shapes) {
        int status = response.path("status").asInt();
        boolean error = status >= 400
                || status == 207
                || response.at("/body/type").asText().equals("error")
                || response.path("body").has("partialSuccess");
        if (!response.at("/body/data").has("versions")) {
            return (ObjectNode) mask("", response, shapes, error);
        }
        ObjectNode masked = (ObjectNode) mask("", response, IN_STATUS, error);
        masked.withObject("/body/data").remove(NOT_RECORDED_OF_STATUS);
        masked.findParents("warning").forEach(prices -> ((ObjectNode) prices).remove("warning"));
        return masked;
    }

    private JsonNode mask(String name, JsonNode value, Map<String, Shape> shapes, boolean error) {
        if (value.isObject()) {
            ObjectNode masked = Json.object();
            value.forEachEntry((member, inner) -> masked.set(member, mask(member, inner, shapes, error)));
            return masked;
        }
        if (value.isArray()) {
            ArrayNode masked = Json.array();
            value.forEach(item -> masked.add(mask(name, item, shapes, error)));
            return masked;
        }
        Shape shape = error && WORDING.contains(name) ? Shape.TEXT : shapes.getOrDefault(name, BY_NAME.get(name));
        if (shape != null && shape.fits(value)) {
            return TextNode.valueOf(shape.placeholder());
        }
        if (value.isIntegralNumber() && isCurrent(Instant.ofEpochMilli(value.longValue()))) {
            return TextNode.valueOf(Shape.NUMBER.placeholder());
        }
        return value.isTextual() ? TextNode.valueOf(maskText(value.asText())) : value;
    }

    private String maskText(String text) {
        String masked = SECRET.matcher(variables.refer(text)).replaceAll("$1" + Shape.TEXT.placeholder());
        masked = RANDOM_UUID
                .matcher(masked)
                .replaceAll(id -> storedIds.contains(id.group()) ? id.group() : Shape.ID.placeholder());
        return Shape.TIME
                .in(masked)
                .replaceAll(time -> isCurrent(Instant.parse(time.group())) ? Shape.TIME.placeholder() : time.group());
    }

    private boolean isCurrent(Instant time) {
        return time.isAfter(earliest) && time.isBefore(latest);
    }
}
