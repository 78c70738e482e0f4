package io.spanledger.query.openapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The schemas under {@code components}, to which the rest of the document refers. */
final class NamedSchemas {
    private static final String PREFIX = "#/components/schemas/";

    private final Map<String, Object> owners = new HashMap<>();
    private final Map<String, ObjectNode> schemas = new TreeMap<>();

    /** Builds the schema on its first use only, so that a type may contain itself. */
    ObjectNode reference(String name, Object owner, Supplier<ObjectNode> schema) {
        Object earlier = owners.putIfAbsent(name, owner);
        if (earlier == null) {
            schemas.put(name, schema.get());
        } else if (!earlier.equals(owner)) {
            throw new IllegalStateException("Both " + earlier + " and " + owner + " are named " + name
                    + ". Rename one, or give it a @Schema(name).");
        }
        return Json.object().put("$ref", PREFIX + name);
    }

    /** A copy of the schema to which this one refers. Empty if it is no reference, or that schema is still being built. */
    Optional<ObjectNode> resolve(ObjectNode reference) {
        return Optional.ofNullable(schemas.get(reference.path("$ref").asText().replace(PREFIX, "")))
                .map(ObjectNode::deepCopy);
    }

    ObjectNode toJson() {
        return Json.object().setAll(schemas);
    }
}
