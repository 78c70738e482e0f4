package io.spanledger.standalone.compatibility;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every route still answers as each release did: status, headers and body, for good and bad requests. */
class RecordedExchangesIT {
    private static final int SHOWN_DIFFERENCES = 200;

    @ParameterizedTest
    @MethodSource("io.spanledger.standalone.compatibility.Release#all")
    void answersAsTheReleaseDid(Release release, @TempDir Path folder) throws Exception {
        List<Exchange> recording = Exchange.read(release.exchanges());
        Correction.read(release.corrections()).forEach(correction -> correction.applyTo(recording));

        ExchangeReplay replay;
        try (RestoredProduct product = new RestoredProduct(folder)) {
            replay = ExchangeReplay.run(recording, product.start(release));
        }

        List<String> differences = replay.differences();
        Path report = Files.write(Path.of("target", "differences-" + release + ".txt"), differences);
        assertTrue(
                differences.isEmpty(),
                () -> differences.size() + " differences, all listed in " + report.toAbsolutePath() + "\n"
                        + String.join("\n", differences.subList(0, Math.min(SHOWN_DIFFERENCES, differences.size()))));
    }
}
