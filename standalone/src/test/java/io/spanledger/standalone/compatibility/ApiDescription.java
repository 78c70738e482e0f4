package io.spanledger.standalone.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import io.spanledger.standalone.rig.Client;
import java.net.http.HttpRequest;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** An OpenAPI document, which finds the operation of a request and validates JSON. */
final class ApiDescription {
    private final SchemaRegistry registry = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            builder -> builder.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));
    private final Map<JsonNode, Schema> compiled = new HashMap<>();
    private final JsonNode document;
    private final List<Operation> operations;

    record Operation(String method, String path, Pattern paths, JsonNode json) {
        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    ApiDescription(JsonNode document) {
        this.document = document;
        operations = document.path("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(method -> new Operation(
                                method.getKey().toUpperCase(Locale.ROOT),
                                path.getKey(),
                                Pattern.compile(path.getKey().replaceAll("\\{\\w+}", "[^/]+")),
                                method.getValue())))
                .toList();
    }

    static ApiDescription servedTo(Client client) {
        return new ApiDescription(client.call("GET", "/q/openapi?format=json", HttpRequest.BodyPublishers.noBody())
                .json());
    }

    List<Operation> operations() {
        return operations;
    }

    /** A literal path such as /prices/import wins over /prices/{id}. */
    Optional<Operation> find(Request request) {
        String method = request.method().replace("OPEN", "GET");
        return operations.stream()
                .filter(operation -> operation.method().equals(method)
                        && operation.paths().matcher(request.path()).matches())
                .min(Comparator.comparingLong(operation ->
                        operation.path().chars().filter(letter -> letter == '{').count()));
    }

    /** The document allows unknown members for the sake of later releases, but here each is a violation. */
    List<String> violations(JsonNode schema, JsonNode value) {
        return compiled.computeIfAbsent(schema, this::compile).validate(value.toString(), InputFormat.JSON).stream()
                .map(Object::toString)
                .toList();
    }

    private Schema compile(JsonNode schema) {
        ObjectNode root = schema.deepCopy();
        root.withObjectProperty("$defs").setAll(document.deepCopy().withObject("/components/schemas"));
        forbidUnknownMembers(root);
        return registry.getSchema(root.toString().replace("#/components/schemas/", "#/$defs/"));
    }

    private static void forbidUnknownMembers(JsonNode json) {
        json.forEach(ApiDescription::forbidUnknownMembers);
        if (json instanceof ObjectNode schema && schema.has("type") && schema.has("properties")) {
            schema.putIfAbsent("additionalProperties", schema.booleanNode(false));
        }
    }
}
