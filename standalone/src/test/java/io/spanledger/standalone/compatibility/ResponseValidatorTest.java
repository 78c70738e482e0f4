package io.spanledger.standalone.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponseValidatorTest {
    private static final String DOCUMENT = """
            paths:
              /things/{id}:
                get:
                  responses:
                    "200": {content: {application/json: {schema: {$ref: "#/components/schemas/Thing"}}}}
                    default: {content: {application/json: {schema: {type: object, properties: {error: {}}}}}}
            components:
              schemas:
                Thing: {type: object, required: [id], properties: {id: {type: string}, at: {type: string, format: date-time}}}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 | application/json | {id: a}             |
            404 | application/json | {error: none}       |
            200 | application/json | {}                  | required property 'id'
            200 | application/json | {id: null}          | null found
            200 | application/json | {id: a, more: 1}    | property 'more' is not defined
            200 | application/json | {id: a, at: monday} | date-time
            404 | application/json | {id: a}             | property 'id' is not defined
            201 | application/json | {id: a}             | the status is not documented
            200 | text/csv         | id                  | text/csv is not documented
            """)
    void reportsWhatTheDocumentDoesNotSay(int status, String type, String body, String violation) throws IOException {
        YAMLMapper yaml = new YAMLMapper();
        ResponseValidator validator = new ResponseValidator(new ApiDescription(yaml.readTree(DOCUMENT)));
        Request request = new Request("GET", "/things/a?b=c", "admin", Map.of(), null, Map.of(), null);

        validator.validate(new Response(request, status, Map.of("content-type", type), yaml.readTree(body)));

        if (violation == null) {
            assertThat(validator.violations()).isEmpty();
        } else {
            assertThat(validator.violations()).singleElement().asString().contains(violation);
        }
        assertThat(validator.withoutSuccess().isEmpty()).isEqualTo(status < 300);
    }
}
