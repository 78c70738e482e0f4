package io.spanledger.standalone.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the changes between two OpenAPI documents that would break a client of the older one. */
final class OpenApiChanges {
    private final JsonNode oldDocument;
    private final JsonNode newDocument;
    private final boolean oldIsExact;
    private final SchemaChanges schemas;
    private final List<String> found = new ArrayList<>();

    private OpenApiChanges(JsonNode oldDocument, JsonNode newDocument) {
        this.oldDocument = oldDocument;
        this.newDocument = newDocument;
        // Only the hand-written document of 0.1.0 is OpenAPI 3.0. The recorded exchanges cover what it leaves unsaid.
        oldIsExact = !oldDocument.path("openapi").asText().startsWith("3.0");
        schemas = new SchemaChanges(oldDocument, newDocument, oldIsExact);
    }

    static List<String> breaks(JsonNode oldDocument, JsonNode newDocument) {
        OpenApiChanges changes = new OpenApiChanges(oldDocument, newDocument);
        oldDocument
                .path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> changes.operation(
                        operation, newDocument.path("paths").path(path).path(method), method + " " + path)));
        return changes.found;
    }

    private void operation(JsonNode old, JsonNode now, String name) {
        if (now.isMissingNode()) {
            found.add(name + " is gone");
            return;
        }
        if (old.has("operationId") && !old.get("operationId").equals(now.get("operationId"))) {
            found.add(name + " has another operationId");
        }
        if (old.has("security") && !old.get("security").equals(now.get("security"))) {
            found.add(name + " now needs a key");
        }
        if (permissionIsLost(old.path("x-permissions"), now.path("x-permissions"))) {
            found.add(name + " now needs another permission");
        }
        parameters(byName(old, oldDocument), byName(now, newDocument), name);
        requirement(old.path("requestBody"), now.path("requestBody"), name + " body");
        content(old.path("requestBody"), now.path("requestBody"), SchemaChanges.Use.REQUEST, name + " body");
        old.path("responses").forEachEntry((status, response) -> {
            if (now.path("responses").has(status)) {
                content(response, now.get("responses").get(status), SchemaChanges.Use.RESPONSE, name + " " + status);
            } else {
                found.add(name + " has lost the response " + status);
            }
        });
    }

    /** Any one of the permissions is enough, and an empty list lets every key in. */
    private static boolean permissionIsLost(JsonNode old, JsonNode now) {
        return old.isArray()
                && !now.isEmpty()
                && (old.isEmpty()
                        || old.valueStream().anyMatch(one -> now.valueStream().noneMatch(one::equals)));
    }

    private void parameters(Map<String, JsonNode> olds, Map<String, JsonNode> nows, String operation) {
        olds.forEach((name, old) -> {
            if (!nows.containsKey(name)) {
                found.add(operation + " has lost the " + name);
                return;
            }
            JsonNode before = old.path("schema");
            JsonNode after = nows.get(name).path("schema");
            // A list with commas takes one value too, and the hand-written document calls many values just strings.
            after = after.has("items") && !before.has("items") ? after.get("items") : after;
            if (oldIsExact
                    || before.has("enum")
                    || !before.path("type").asText().equals("string")) {
                found.addAll(schemas.breaks(before, after, SchemaChanges.Use.REQUEST, operation + " " + name));
            }
        });
        nows.forEach((name, now) -> {
            boolean wasOptional = !olds.containsKey(name)
                    || (oldIsExact && !olds.get(name).path("required").asBoolean());
            if (now.path("required").asBoolean() && wasOptional) {
                found.add(operation + " now requires the " + name);
            }
        });
    }

    private void requirement(JsonNode oldBody, JsonNode newBody, String name) {
        if (newBody.path("required").asBoolean()
                && !oldBody.path("required").asBoolean()
                && (oldIsExact || oldBody.isMissingNode())) {
            found.add(name + " is now required");
        }
    }

    private void content(JsonNode old, JsonNode now, SchemaChanges.Use use, String name) {
        JsonNode types = SchemaChanges.resolve(now, newDocument).path("content");
        SchemaChanges.resolve(old, oldDocument)
                .path("content")
                .forEachEntry((type, content) -> found.addAll(
                        types.has(type)
                                ? schemas.breaks(
                                        content.path("schema"), types.get(type).path("schema"), use, name)
                                : List.of(name + " has lost " + type)));
    }

    private static Map<String, JsonNode> byName(JsonNode operation, JsonNode document) {
        return operation
                .path("parameters")
                .valueStream()
                .map(parameter -> SchemaChanges.resolve(parameter, document))
                .collect(Collectors.toMap(
                        one -> one.path("in").asText() + " parameter "
                                + one.path("name").asText(),
                        one -> one));
    }
}
