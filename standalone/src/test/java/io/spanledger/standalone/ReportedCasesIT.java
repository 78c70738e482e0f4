package io.spanledger.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.text.Json;
import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.Launched;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Inputs in the shape of public bug reports and of providers' billing rules. */
@ExtendWith(SharedProduct.class)
class ReportedCasesIT {
    private static final Path FOLDER = Launched.ROOT.resolve("standalone/src/test/resources/reports");

    static List<String> cases() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheRightAnswer(String name, Product product) throws IOException {
        JsonNode report = Json.MAPPER.readTree(FOLDER.resolve(name).toFile());
        Client client = product.client();
        String project = client.newProject();
        for (JsonNode request : report.get("requests")) {
            String path = "/otel/" + project + "/v1/" + request.get("signal").asText();
            assertThat(client.post(
                                    path,
                                    "application/json",
                                    request.get("body").toString().getBytes(UTF_8))
                            .status())
                    .isEqualTo(200);
        }
        client.awaitWritten();

        assertThat(report.get("expect")).isNotEmpty();
        for (JsonNode expected : report.get("expect")) {
            String route = expected.get("get")
                    .asText()
                    .replace("/api/v1", "")
                    .replace("{project}", project)
                    .replace("{trace_id}", report.path("trace_id").asText());
            JsonNode actual = at(
                    client.get(route).json(),
                    List.of(expected.get("path").asText().split("\\.", -1)));
            String about = expected + ": " + report.get("why").asText();
            assertThat(actual.isMissingNode() || actual.isNull()).as(about).isFalse();
            if (expected.has("near")) {
                assertThat(actual.decimalValue())
                        .as(about)
                        .isCloseTo(expected.get("near").decimalValue(), withinPercentage(0.1));
            } else if (expected.has("length")) {
                assertThat(actual.size())
                        .as(about)
                        .isEqualTo(expected.get("length").asInt());
            } else {
                assertThat(actual.toString())
                        .as(about)
                        .isEqualTo(expected.get("equals").toString());
            }
        }
    }

    private static JsonNode at(JsonNode value, List<String> path) {
        if (path.isEmpty()) {
            return value;
        }
        List<String> rest = path.subList(1, path.size());
        return path.get(0).equals("*")
                ? Json.array()
                        .addAll(value.valueStream().map(item -> at(item, rest)).toList())
                : at(value.at("/" + path.get(0)), rest);
    }
}
