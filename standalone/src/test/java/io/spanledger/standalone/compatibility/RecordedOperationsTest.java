package io.spanledger.standalone.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.text.Json;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The recording of a release covers every operation of its OpenAPI document. */
class RecordedOperationsTest {
    /** They take no key and no input, so only an outage makes them fail. */
    private static final Set<String> HEALTH_PROBES = Set.of("GET /api/v1/health", "GET /api/public/health");

    @ParameterizedTest
    @MethodSource("io.spanledger.standalone.compatibility.Release#all")
    void eachOperationHasASuccessAndAnError(Release release) throws IOException {
        ApiDescription description =
                new ApiDescription(Json.MAPPER.readTree(release.openApi().toFile()));
        List<String> operations =
                description.operations().stream().map(Object::toString).toList();
        Set<String> withoutSuccess = new TreeSet<>(operations);
        Set<String> withoutError = new TreeSet<>(operations);

        for (Exchange exchange : Exchange.read(release.exchanges())) {
            description
                    .find(exchange.request())
                    .map(Object::toString)
                    .ifPresent(
                            (exchange.response().get("status").asInt() < 400 ? withoutSuccess : withoutError)::remove);
        }

        assertThat(operations).hasSizeGreaterThanOrEqualTo(84);
        assertThat(withoutSuccess).isSubsetOf(RequestScript.NEED_A_PROVIDER);
        assertThat(withoutError).isSubsetOf(HEALTH_PROBES);
    }
}
