package io.spanledger.standalone.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the changes between two JSON schemas that would break a client of the older one. */
final class SchemaChanges {
    enum Use {
        REQUEST,
        RESPONSE
    }

    private static final List<String> UPPER_LIMITS =
            List.of("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties");
    private static final List<String> LOWER_LIMITS =
            List.of("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties");

    private final JsonNode oldDocument;
    private final JsonNode newDocument;
    private final boolean oldIsExact;
    private final Set<List<JsonNode>> inProgress = new HashSet<>();

    /** Unless the old document is exact, the new one may state limits, required members and nulls that it left out. */
    SchemaChanges(JsonNode oldDocument, JsonNode newDocument, boolean oldIsExact) {
        this.oldDocument = oldDocument;
        this.newDocument = newDocument;
        this.oldIsExact = oldIsExact;
    }

    /** One JSON type that a schema allows, with the schema that describes it. An empty type stands for all. */
    private record Variant(String type, JsonNode schema) {
        boolean includes(Variant other) {
            return type.isEmpty() || type.equals(other.type) || (type.equals("number") && other.type.equals("integer"));
        }
    }

    static JsonNode resolve(JsonNode json, JsonNode document) {
        return json.has("$ref")
                ? resolve(document.requiredAt(json.get("$ref").asText().substring(1)), document)
                : json;
    }

    List<String> breaks(JsonNode old, JsonNode now, Use use, String path) {
        if (!inProgress.add(List.of(old, now))) {
            return List.of();
        }
        List<Variant> olds = variants(old, oldDocument).toList();
        List<Variant> nows = variants(now, newDocument).toList();
        List<String> found = new ArrayList<>();
        for (Variant before : olds) {
            if (use == Use.RESPONSE && before.type.equals("null")) {
                continue;
            }
            found.addAll(nows.stream()
                    .filter(after -> use == Use.RESPONSE
                            ? before.includes(after)
                            : after.includes(before) || (!oldIsExact && before.includes(after)))
                    .map(after -> changes(before.schema, after.schema, use, path))
                    .min(Comparator.comparingInt(List::size))
                    .orElse(List.of(path + " is no longer of type " + before.type)));
        }
        if (use == Use.RESPONSE) {
            nows.stream()
                    .filter(after -> olds.stream().noneMatch(before -> before.includes(after)))
                    .filter(after -> oldIsExact || !after.type.equals("null"))
                    .forEach(after -> found.add(path + " may now be of type " + after.type));
        }
        inProgress.remove(List.of(old, now));
        return found;
    }

    private static Stream<Variant> variants(JsonNode reference, JsonNode document) {
        JsonNode schema = resolve(reference, document);
        if (schema.has("anyOf")) {
            return schema.get("anyOf").valueStream().flatMap(one -> variants(one, document));
        }
        JsonNode type = schema.path("type");
        return Stream.concat(
                (type.isArray() ? type.valueStream() : Stream.of(type)).map(one -> new Variant(one.asText(), schema)),
                schema.path("nullable").asBoolean() ? Stream.of(new Variant("null", schema)) : Stream.empty());
    }

    private List<String> changes(JsonNode old, JsonNode now, Use use, String path) {
        List<String> found = new ArrayList<>();
        old.path("properties")
                .forEachEntry((name, member) -> found.addAll(
                        now.path("properties").has(name)
                                ? breaks(member, now.get("properties").get(name), use, path + "." + name)
                                : List.of(path + " has lost " + name)));
        for (String part : List.of("items", "additionalProperties", "contentSchema")) {
            if (old.has(part) && (now.has(part) || oldIsExact)) {
                found.addAll(breaks(old.get(part), now.path(part), use, path + "[]"));
            }
        }
        if (now.has("enum") || use == Use.RESPONSE) {
            missing(old, now, "enum").forEach(value -> found.add(path + " has lost the value " + value));
        }
        if (use == Use.RESPONSE) {
            missing(old, now, "required").forEach(name -> found.add(path + " may now lack " + name));
            if (old.has("format") && !old.get("format").equals(now.get("format"))) {
                found.add(path + " has another format");
            }
        } else {
            demands(old, now).forEach(demand -> found.add(path + " now demands " + demand));
            if (old.has("default") && !old.get("default").equals(now.get("default"))) {
                found.add(path + " has another default");
            }
        }
        return found;
    }

    private List<String> demands(JsonNode old, JsonNode now) {
        List<String> demands = new ArrayList<>();
        if (oldIsExact) {
            demands.addAll(missing(now, old, "required"));
        }
        for (String keyword : now.propertyStream().map(Map.Entry::getKey).toList()) {
            JsonNode before = old.path(keyword);
            JsonNode after = now.get(keyword);
            boolean isNew = oldIsExact && before.isMissingNode();
            boolean tighter = switch (keyword) {
                case "enum" -> isNew;
                case "pattern" -> isNew || (before.isTextual() && !before.equals(after));
                default ->
                    (UPPER_LIMITS.contains(keyword)
                                    && (isNew || after.asDouble() < before.asDouble(Double.NEGATIVE_INFINITY)))
                            || (LOWER_LIMITS.contains(keyword)
                                    && (isNew || after.asDouble() > before.asDouble(Double.POSITIVE_INFINITY)));
            };
            if (tighter) {
                demands.add(keyword + " " + after);
            }
        }
        return demands;
    }

    /** The items of the first schema's list that the second one's lacks. Null is compared as a type, not here. */
    private static List<String> missing(JsonNode first, JsonNode second, String list) {
        return first.path(list)
                .valueStream()
                .filter(item ->
                        !item.isNull() && second.path(list).valueStream().noneMatch(item::equals))
                .map(JsonNode::asText)
                .toList();
    }
}
