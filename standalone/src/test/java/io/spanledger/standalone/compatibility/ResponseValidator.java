package io.spanledger.standalone.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Compares responses with what an OpenAPI document says about them. */
final class ResponseValidator {
    private final ApiDescription description;
    private final Set<String> withoutSuccess = new TreeSet<>();
    private final Map<String, Request> violations = new TreeMap<>();

    ResponseValidator(ApiDescription description) {
        this.description = description;
        description.operations().forEach(operation -> withoutSuccess.add(operation.toString()));
    }

    /** Skips the messages of streams, and requests for which there is no route. */
    void validate(Response response) {
        description.find(response.request()).ifPresent(operation -> {
            problems(operation.json().path("responses"), response)
                    .forEach(problem -> violations.putIfAbsent(
                            operation + " " + response.status() + ": " + problem.replaceAll("/\\d+", "/0"),
                            response.request()));
            if (response.status() < 300) {
                withoutSuccess.remove(operation.toString());
            }
        });
    }

    /** Each kind of violation once, with the first request that had it. */
    List<String> violations() {
        return violations.entrySet().stream()
                .map(one -> one.getKey() + ", after " + one.getValue())
                .toList();
    }

    /** The operations of which no success has been validated. */
    Set<String> withoutSuccess() {
        return withoutSuccess;
    }

    private List<String> problems(JsonNode responses, Response response) {
        String status = Integer.toString(response.status());
        JsonNode declared = responses.path(response.status() >= 400 && !responses.has(status) ? "default" : status);
        if (declared.isMissingNode()) {
            return List.of("the status is not documented");
        } else if (response.request().method().equals("OPEN") && response.status() < 400) {
            return List.of();
        } else if (response.status() == 403
                && response.request().headers().containsKey("Origin")
                && response.body().isMissingNode()) {
            // CORS refuses another origin before any route is chosen.
            return List.of();
        } else if (response.body().isMissingNode() && !response.contentType().contains("protobuf")) {
            return declared.has("content") ? List.of("the body is missing") : List.of();
        }
        JsonNode schema = declared.path("content").path(response.contentType()).path("schema");
        if (schema.isMissingNode()) {
            return List.of("the type " + response.contentType() + " is not documented");
        }
        return schema.path("format").asText().equals("binary")
                ? List.of()
                : description.violations(schema, response.body());
    }
}
