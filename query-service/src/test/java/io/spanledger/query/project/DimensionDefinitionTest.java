package io.spanledger.query.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.spanledger.query.error.ApiError;
import io.spanledger.store.totals.Dimension;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DimensionDefinitionTest {
    @ParameterizedTest
    @CsvSource({
        "Customer, app.id, Invalid name",
        "a-b, app.id, Invalid name",
        "'', app.id, Invalid name",
        "team, app.id, built in",
        "user_id, app.id, built in",
        "from, app.id, request parameter",
        "min_cost, app.id, request parameter",
        "first, app.id, listed twice",
        "customer, ' app.id', Invalid attribute",
        "customer, '', Invalid attribute"
    })
    void aBadDefinitionIsRefusedWithItsReason(String name, String attribute, String reason) {
        assertRefused(List.of(named("first"), new DimensionDefinition(name, List.of(attribute))), reason);
    }

    @Test
    void theListsHaveLimits() {
        List<DimensionDefinition> eleven =
                IntStream.range(0, 11).mapToObj(i -> named("d" + i)).toList();

        assertThat(DimensionDefinition.checked(eleven.subList(0, 10))).hasSize(10);
        assertRefused(eleven, "at most 10");
        assertRefused(List.of(new DimensionDefinition("customer", List.of())), "1 to 10 attributes");
    }

    /** A new parameter of a report must be added to {@link ReservedNames}. */
    @Test
    void noParameterBesideTheFiltersCanBeADimension() throws IOException {
        JsonNode api = new YAMLMapper()
                .readTree(Path.of("src/main/resources/META-INF/openapi.yaml").toFile());
        Stream<List<String>> queries = api.get("paths").findValues("parameters").stream()
                .map(list -> list.valueStream()
                        .filter(one -> one.path("in").asText().equals("query"))
                        .map(one -> one.path("name").asText())
                        .toList());
        Stream<List<String>> bodies = api.at("/components/schemas")
                .valueStream()
                .filter(schema -> schema.has("additionalProperties"))
                .map(schema -> schema.path("properties")
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .toList());
        List<String> names = Stream.concat(queries, bodies)
                .filter(list -> list.contains("prompt_version"))
                .flatMap(List::stream)
                .distinct()
                .toList();

        assertThat(names).contains("attribute_by", "cursor");
        assertThat(names)
                .filteredOn(name -> Dimension.named(name).isEmpty() && !ReservedNames.contains(name))
                .isEmpty();
    }

    private static DimensionDefinition named(String name) {
        return new DimensionDefinition(name, List.of("key"));
    }

    private static void assertRefused(List<DimensionDefinition> sent, String reason) {
        assertThatThrownBy(() -> DimensionDefinition.checked(sent))
                .isInstanceOf(ApiError.class)
                .hasMessageContaining(reason);
    }
}
