package io.spanledger.standalone.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The recording of a release covers every operation of its OpenAPI document. */
class RecordedOperationsTest {
    /** It takes no key and no input, so only an outage makes it fail. */
    private static final String HEALTH = "GET /api/v1/health";

    @ParameterizedTest
    @MethodSource("io.spanledger.standalone.compatibility.Release#all")
    void eachOperationHasASuccessAndAnError(Release release) throws IOException {
        List<String> operations =
                operations(Json.MAPPER.readTree(release.openApi().toFile()));
        Set<String> withoutSuccess = new TreeSet<>(operations);
        Set<String> withoutError = new TreeSet<>(operations);

        for (Exchange exchange : Exchange.read(release.exchanges())) {
            Request request = exchange.request();
            String sent = request.method().replace("OPEN", "GET") + " " + request.path();
            operations.stream()
                    .filter(operation -> sent.matches(operation.replaceAll("\\{\\w+}", "[^/]+")))
                    // A literal path such as /prices/import wins over /prices/{id}.
                    .min(Comparator.comparingLong(operation ->
                            operation.chars().filter(letter -> letter == '{').count()))
                    .ifPresent(
                            (exchange.response().get("status").asInt() < 400 ? withoutSuccess : withoutError)::remove);
        }

        assertThat(operations).hasSizeGreaterThanOrEqualTo(84);
        assertThat(withoutSuccess).isEmpty();
        assertThat(withoutError).containsExactly(HEALTH);
    }

    private static List<String> operations(JsonNode document) {
        return document.get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .filter(member -> member.getValue().has("responses"))
                        .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()))
                .toList();
    }
}
