package io.spanledger.benchmarks.scenario;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the command line. */
public final class Options {
    /** Whole sessions, of all that are interleaved. */
    private static final int SPAN_STEP = 512;

    @Option(names = "--spans", description = "Spans in each run.")
    int spans = 102_400;

    @Option(names = "--runs", description = "Timed runs, each into a new project.")
    int runs = 3;

    @Option(names = "--reads", description = "How often 'peer' times each read in each run.")
    int reads = 15;

    @Option(names = "--senders", description = "Requests in flight at once.")
    int senders = 4;

    @Option(names = "--calls", description = "Model calls, for the scenario 'ledger'.")
    int calls = 1_000_000;

    @Option(names = "--export", split = ",", description = "Formats in which 'ledger' exports its traces.")
    List<String> exports = List.of();

    @Option(
            names = "--texts",
            description = "A CSV file with the columns text and category, for the scenario 'semantic'.")
    @Nullable
    Path texts;

    @Option(
            names = "--db-url",
            description =
                    "An empty database to use instead of the embedded one. Its memory and processor time are not counted.")
    String dbUrl = "";

    @Option(names = "--browser", description = "Chromium or Chrome, for the scenario 'ui'.")
    Path browser = Path.of("/usr/bin/chromium");

    @Option(names = "--seed", description = "Decides the workload's ids and text.")
    long seed = 1;

    @Option(names = "--launcher", description = "The spanledger script to measure.")
    Path launcher = Path.of(System.getProperty("spanledger.launcher", "spanledger"));

    @Option(
            names = "--sideseat",
            description = "SideSeat's program. Without it, npm installs 1.0.13 into a temporary folder.")
    @Nullable
    Path sideSeat;

    @Option(
            names = "--baseline",
            description =
                    "The spanledger script of another build, to compare with in the place of SideSeat, or to upgrade from.")
    @Nullable
    Path baseline;

    /** What is wrong with the values, if anything is. */
    public Optional<String> problem() {
        if (senders < 1 || reads < 1 || runs < 1 || calls < 1) {
            return Optional.of("--senders, --reads, --runs and --calls must be at least 1.");
        }
        if (spans < 4 * SPAN_STEP || spans % SPAN_STEP != 0) {
            return Optional.of("--spans must be at least " + 4 * SPAN_STEP + ", and a multiple of " + SPAN_STEP + ".");
        }
        return Stream.of(launcher, sideSeat, baseline)
                .filter(program -> program != null && !Files.isExecutable(program))
                .findFirst()
                .map(program -> program + " is not an executable file.");
    }
}
