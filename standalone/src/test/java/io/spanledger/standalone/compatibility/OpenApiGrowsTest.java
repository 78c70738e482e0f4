package io.spanledger.standalone.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.rig.Launched;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The description of the API keeps all that any release promised, and asks nothing more of a caller. */
class OpenApiGrowsTest {
    private static final Set<String> PROSE =
            Set.of("description", "summary", "example", "examples", "title", "info", "tags");

    /** Their members are names that the API chose, which may well be "description". */
    private static final Set<String> NAMES = Set.of("properties", "schemas", "parameters", "responses", "headers");

    private static final Set<String> LIMITS =
            Set.of("enum", "minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems", "pattern");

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
        assertThat(breaks(released, current())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {paths: {/a: {get: {}}}}                      | {paths: {/a: {post: {}}}}                                   | true
        {paths: {/a: {get: {}}}}                      | {paths: {/a: {get: {}, post: {}}, /b: {}}}                  | false
        {type: string, description: Old}              | {type: string, description: New}                            | false
        {type: string}                                | {type: integer}                                             | true
        {properties: {description: {}}}               | {properties: {}}                                            | true
        {enum: [a, b]}                                | {enum: [b, c, a]}                                           | false
        {enum: [a, b]}                                | {enum: [a]}                                                 | true
        {type: string}                                | {type: string, enum: [a]}                                   | true
        {maximum: 10}                                 | {maximum: 20}                                               | false
        {maximum: 10}                                 | {maximum: 5}                                                | true
        {required: [a]}                               | {required: [a, b]}                                          | true
        {parameters: [{name: a}]}                     | {parameters: [{name: b}, {name: a}]}                        | false
        {parameters: [{name: a}]}                     | {parameters: [{name: a, required: true}]}                   | true
        {get: {}}                                     | {get: {parameters: [{$ref: "#/b"}]}, b: {required: true}}   | true
        """)
    void tellsGrowthFromABreak(String old, String now, boolean broken) throws IOException {
        YAMLMapper yaml = new YAMLMapper();

        assertThat(!breaks(yaml.readTree(old), yaml.readTree(now)).isEmpty()).isEqualTo(broken);
    }

    private static List<String> breaks(JsonNode old, JsonNode now) {
        return breaks(old, now, "", now);
    }

    private static List<String> breaks(JsonNode old, JsonNode now, String path, JsonNode document) {
        String key = path.substring(path.lastIndexOf('/') + 1);
        List<String> found = new ArrayList<>();
        if (old.isObject() && now.isObject()) {
            boolean names = NAMES.contains(key);
            old.forEachEntry((name, value) -> {
                if (names || !PROSE.contains(name)) {
                    found.addAll(breaks(value, now.path(name), path + "/" + name, document));
                }
            });
            if (!names) {
                demands(old, now, document).forEach(demand -> found.add(path + " now demands " + demand));
            }
        } else if (old.isArray() && now.isArray()) {
            old.valueStream()
                    .filter(item -> now.valueStream()
                            .noneMatch(other -> breaks(item, other, path + "/item", document)
                                    .isEmpty()))
                    .forEach(item -> found.add(path + " has lost " + item));
        } else if (!old.equals(now) && !isLooser(key, old, now)) {
            found.add(path + " was " + old + ", and is " + now);
        }
        return found;
    }

    /** What an old caller does not send, or may get wrong. */
    private static List<String> demands(JsonNode old, JsonNode now, JsonNode document) {
        List<String> demands = new ArrayList<>();
        LIMITS.stream().filter(limit -> now.has(limit) && !old.has(limit)).forEach(demands::add);
        if ((now.path("required").asBoolean() && !old.path("required").asBoolean())
                || now.path("required").size() > old.path("required").size()) {
            demands.add(now.get("required").toString());
        }
        if (!old.has("requestBody") && now.at("/requestBody/required").asBoolean()) {
            demands.add("a body");
        }
        if (now.path("parameters").isArray() && required(now, document) > required(old, document)) {
            demands.add("another parameter");
        }
        return demands;
    }

    private static long required(JsonNode operation, JsonNode document) {
        return operation
                .path("parameters")
                .valueStream()
                .map(one ->
                        one.has("$ref") ? document.at(one.get("$ref").asText().substring(1)) : one)
                .filter(one -> one.path("required").asBoolean())
                .count();
    }

    private static boolean isLooser(String key, JsonNode old, JsonNode now) {
        return LIMITS.contains(key)
                && old.isNumber()
                && (now.isMissingNode()
                        || (key.startsWith("max") ? now.asDouble() > old.asDouble() : now.asDouble() < old.asDouble()));
    }
}
