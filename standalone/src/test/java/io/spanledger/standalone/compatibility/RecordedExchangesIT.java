package io.spanledger.standalone.compatibility;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.spanledger.standalone.rig.Client;
import io.spanledger.standalone.rig.OwnServers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every route still answers as each release did: status, headers and body, for good and bad requests. Every response also fits the OpenAPI document. */
@OwnServers
class RecordedExchangesIT {
    private static final int SHOWN_FAULTS = 200;

    @ParameterizedTest
    @MethodSource("io.spanledger.standalone.compatibility.Release#all")
    void answersAsTheReleaseDid(Release release, @TempDir Path folder) throws Exception {
        List<Exchange> recording = Exchange.read(release.exchanges());
        Correction.read(release.corrections()).forEach(correction -> correction.applyTo(recording));

        try (RestoredProduct product = new RestoredProduct(folder)) {
            Client client = product.start(release);
            ExchangeReplay replay = ExchangeReplay.run(recording, client);

            assertAll(
                    () -> assertNone("differences", replay.differences(), release),
                    () -> assertNone("violations", violationsOfTheDocument(release, replay, client), release));
        }
    }

    private static List<String> violationsOfTheDocument(Release release, ExchangeReplay replay, Client client)
            throws IOException, InterruptedException {
        // The latest release has the most requests. The document of another checkout may have hardly any schemas.
        if (!release.isLatest() || System.getProperty("checkout") != null) {
            return List.of();
        }
        ApiDescription description = ApiDescription.servedTo(client);
        ResponseValidator validator = new ResponseValidator(description);
        replay.responses().forEach(validator::validate);

        // A route that is newer than the release has only the requests that the next release will record.
        Set<String> newRoutes = Set.copyOf(validator.withoutSuccess());
        List<RequestScript.Step> script = RequestScript.readAll();
        List<Request> ofNewRoutes = script.stream()
                .map(RequestScript.Step::request)
                .filter(request -> description
                        .find(request)
                        .filter(operation -> newRoutes.contains(operation.toString()))
                        .isPresent())
                .toList();
        try (RequestSender sender = new RequestSender(client)) {
            for (RequestScript.Step step : script) {
                Request request = step.request();
                if (step.prepares()
                        || ofNewRoutes.stream().anyMatch(one -> one.equals(request) || createsTargetOf(request, one))) {
                    validator.validate(sender.send(request));
                }
            }
        }
        return Stream.concat(
                        validator.withoutSuccess().stream()
                                .filter(operation -> !RequestScript.NEED_A_PROVIDER.contains(operation))
                                .map(operation -> operation + " has no request that succeeds"),
                        validator.violations().stream())
                .toList();
    }

    private static boolean createsTargetOf(Request earlier, Request later) {
        return earlier.captures().keySet().stream()
                .anyMatch(name -> later.path().contains("${" + name + "}"));
    }

    private static void assertNone(String kind, List<String> faults, Release release) throws IOException {
        Path report = Files.write(Path.of("target", kind + "-" + release + ".txt"), faults);
        assertTrue(
                faults.isEmpty(),
                () -> faults.size() + " " + kind + ", all listed in " + report.toAbsolutePath() + "\n"
                        + String.join("\n", faults.subList(0, Math.min(SHOWN_FAULTS, faults.size()))));
    }
}
