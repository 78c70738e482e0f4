package io.spanledger.benchmarks;

import io.spanledger.benchmarks.measure.Report;
import io.spanledger.benchmarks.scenario.BenchmarkContext;
import io.spanledger.benchmarks.scenario.Options;
import io.spanledger.benchmarks.scenario.Scenario;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command behind {@code benchmarks/run}. */
@Command(
        name = "benchmarks/run",
        description =
                "Starts a temporary Spanledger, sends it an agent's traffic, checks its answers and reports the figures.",
        footer = {
            "",
            "Scenarios:",
            "  peer       Ingest, reads, disk and memory, side by side with SideSeat",
            "  growth     The reads and searches at ten times the data, and the costs of a span",
            "  agents     Adding spans to traces of up to 90,000, and another project beside ten such agents",
            "  upgrade    Opening 1,024,000 spans that the build of --baseline has stored, with kills meanwhile",
            "  shapes     gRPC, single spans, text that never repeats, many readers, bare COPY",
            "  ledger     Cost reads over 90 days, exports and live streams",
            "  semantic   How often the most similar traces share a category, in the file of --texts",
            "  debugging  Search by meaning and by attribute, tools and errors, at ten times the data",
            "  isolation  One project beside the careless clients of another",
            "  ui         The first view's size, and opening and scrolling a trace of 10,000 spans in a browser",
            "  large      A session of 2,000 turns, a trace of 20,000 spans, and budgets over 100,000 users",
            "",
            "'benchmarks/run micro [JMH options]' runs the microbenchmarks."
        },
        showDefaultValues = true,
        sortOptions = false)
public final class Main implements Callable<Integer> {
    @Parameters(
            paramLabel = "SCENARIO",
            description = "What to measure.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    List<Scenario> scenarios = List.of(Scenario.PEER);

    @Mixin
    private final Options options = new Options();

    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Optional<String> problem = options.problem();
        if (problem.isPresent()) {
            System.err.println(problem.get());
            return ExitCode.USAGE;
        }
        Path log = Files.createTempFile("spanledger-benchmark-", ".log");
        Report report = new Report(new PrintWriter(System.out, true, Charset.defaultCharset()));
        report.line("Server log", "%s", log);
        report.machine();
        for (Scenario scenario : scenarios) {
            try (BenchmarkContext bench = new BenchmarkContext(options, report, log)) {
                scenario.run(bench);
            } catch (IOException e) {
                System.err.println("The benchmark failed. " + e.getMessage());
                return ExitCode.SOFTWARE;
            }
        }
        return ExitCode.OK;
    }
}
