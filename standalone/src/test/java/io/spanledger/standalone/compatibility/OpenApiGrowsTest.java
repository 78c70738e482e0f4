package io.spanledger.standalone.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.rig.Launched;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The description of the API keeps all that any release promised, and asks nothing more of a caller. */
class OpenApiGrowsTest {
    static JsonNode current() throws IOException {
        return new YAMLMapper()
                .readTree(Launched.ROOT
                        .resolve("query-service/src/main/resources/META-INF/openapi.yaml")
                        .toFile());
    }

    @ParameterizedTest
    @MethodSource("io.spanledger.standalone.compatibility.Release#all")
    void keepsWhatWasReleased(Release release) throws IOException {
        JsonNode released = Json.MAPPER.readTree(release.openApi().toFile());

        assertThat(released.get("paths").size()).isGreaterThan(30);
        assertThat(OpenApiChanges.breaks(released, current())).isEmpty();
    }

    @Test
    void theCurrentDocumentWouldPassAsARelease() throws IOException {
        assertThat(OpenApiChanges.breaks(current(), current())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {get: {}}                                  | {post: {}}                                            | true
            {get: {}}                                  | {get: {}, post: {}}                                   | false
            {get: {summary: Old}}                      | {get: {summary: New}}                                 | false
            {get: {operationId: a}}                    | {get: {operationId: b}}                               | true
            {get: {security: []}}                      | {get: {}}                                             | true
            {get: {x-permissions: [a]}}                | {get: {x-permissions: [b, a]}}                        | false
            {get: {x-permissions: [a, b]}}             | {get: {x-permissions: [a]}}                           | true
            {get: {parameters: [{name: a}]}}           | {get: {parameters: [{name: b}, {name: a}]}}           | false
            {get: {parameters: [{name: a}]}}           | {get: {parameters: [{name: b}]}}                      | true
            {get: {parameters: [{name: a}]}}           | {get: {parameters: [{name: a, required: true}]}}      | true
            {get: {parameters: [{name: a}]}}           | {get: {parameters: [{name: a, schema: {maximum: 1}}]}} | true
            {get: {}}                                  | {get: {parameters: [{$ref: "#/required"}]}}           | true
            {get: {}}                                  | {get: {requestBody: {required: true}}}                | true
            {get: {responses: {200: {}}}}              | {get: {responses: {201: {}}}}                         | true
            {get: {responses: {200: {content: {a: {}}}}}} | {get: {responses: {200: {content: {b: {}}}}}}      | true
            """)
    void tellsGrowthOfAnOperationFromABreak(String old, String now, boolean broken) throws IOException {
        assertThat(isBroken("3.1.0", old, now)).isEqualTo(broken);
    }

    /** The last column says where the change is a break. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3.1.0 | {type: string}                  | {$ref: "#/text"}                           | nowhere
            3.1.0 | {type: string}                  | {type: integer}                            | request response
            3.1.0 | {type: integer}                 | {type: number}                             | response
            3.1.0 | {type: string}                  | {type: [string, "null"]}                   | response
            3.1.0 | {type: [string, "null"]}        | {type: string}                             | request
            3.1.0 | {type: [string, "null"]}        | {anyOf: [{$ref: "#/text"}, {type: "null"}]} | nowhere
            3.1.0 | {properties: {description: {}}} | {properties: {}}                           | request response
            3.1.0 | {properties: {a: {}}}           | {properties: {a: {}, b: {}}}               | nowhere
            3.1.0 | {items: {type: string}}         | {items: {type: boolean}}                   | request response
            3.1.0 | {enum: [a, b]}                  | {enum: [b, c, a]}                          | nowhere
            3.1.0 | {enum: [a, b]}                  | {enum: [a]}                                | request response
            3.1.0 | {type: string}                  | {type: string, enum: [a]}                  | request
            3.1.0 | {maximum: 10}                   | {maximum: 20}                              | nowhere
            3.1.0 | {maximum: 10}                   | {maximum: 5}                               | request
            3.1.0 | {}                              | {minLength: 1}                             | request
            3.1.0 | {default: 1}                    | {default: 2}                               | request
            3.1.0 | {required: [a]}                 | {required: [a, b]}                         | request
            3.1.0 | {required: [a, b]}              | {required: [a]}                            | response
            3.1.0 | {$ref: "#/tree"}                | {$ref: "#/tree"}                           | nowhere
            3.0.3 | {type: string, nullable: true}  | {type: [string, "null"]}                   | nowhere
            3.0.3 | {type: object}                  | {type: object, required: [a], maxProperties: 1} | nowhere
            3.0.3 | {type: string}                  | {type: integer}                            | request response
            3.0.3 | {properties: {a: {}}}           | {properties: {b: {}}}                      | request response
            3.0.3 | {maximum: 10}                   | {maximum: 5}                               | request
            """)
    void tellsGrowthOfASchemaFromABreak(String version, String old, String now, String broken) throws IOException {
        String request = "{post: {requestBody: {content: {json: {schema: SCHEMA}}}}}";
        String response = "{post: {responses: {200: {content: {json: {schema: SCHEMA}}}}}}";

        assertThat(isBroken(version, request.replace("SCHEMA", old), request.replace("SCHEMA", now)))
                .isEqualTo(broken.contains("request"));
        assertThat(isBroken(version, response.replace("SCHEMA", old), response.replace("SCHEMA", now)))
                .isEqualTo(broken.contains("response"));
    }

    private static boolean isBroken(String version, String oldPath, String newPath) throws IOException {
        return !OpenApiChanges.breaks(document(version, oldPath), document("3.1.0", newPath))
                .isEmpty();
    }

    private static JsonNode document(String version, String path) throws IOException {
        return new YAMLMapper().readTree("""
                openapi: %s
                paths: {/a: %s}
                required: {name: b, required: true}
                text: {type: string}
                tree: {properties: {child: {$ref: "#/tree"}}}
                """.formatted(version, path));
    }
}
