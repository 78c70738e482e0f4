package io.spanledger.standalone.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Records how a release answers the scripted requests, with {@code -Drelease=VERSION}. Its backup must exist. */
@EnabledIfSystemProperty(named = "release", matches = ".+", disabledReason = "It runs once for each release")
class ExchangeRecorderIT {
    @Test
    void record(@TempDir Path folder) throws Exception {
        Release release = Release.of(System.getProperty("release"));
        assertThat(release.exchanges()).doesNotExist();
        List<RequestScript.Step> steps = RequestScript.readAll();
        List<Exchange> exchanges = new ArrayList<>();
        try (RestoredProduct product = new RestoredProduct(folder);
                RequestSender sender = new RequestSender(product.start(release))) {
            ResponseMasker masker = new ResponseMasker(release.backup(), sender.variables);
            Variables pinned = new Variables();
            for (RequestScript.Step step : steps) {
                Request request = step.request().rewrite(pinned::resolve);
                Response response = sender.send(request);
                ObjectNode json = response.toJson();
                assertThat(response.request().target())
                        .as("A variable is not set")
                        .doesNotContain("${");
                if (request.until() != null) {
                    assertThat(json.at(request.until().pointer()).asText())
                            .as("%s: %s", request, json)
                            .isEqualTo(request.until().value());
                }
                pinned.capture(step.pins(), json);
                exchanges.add(new Exchange(exchanges.size() + 1, request, masker.mask(json, step.shapes())));
            }
        }
        Exchange.write(exchanges, release.exchanges());
        Files.writeString(release.corrections(), "[]\n");
    }
}
