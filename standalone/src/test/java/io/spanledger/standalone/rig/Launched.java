package io.spanledger.standalone.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process of the product, with its output in a file. */
public final class Launched implements AutoCloseable {
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /** The coverage agent, if the tests run with it, so that what the process does is counted too. */
    private static final Optional<String> AGENT = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(argument -> argument.startsWith("-javaagent:") && argument.contains("jacoco"))
            .findFirst();

    /** These processes end before the optimizing compiler has paid for itself. Without it, the code cache would be too small. */
    private static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m";

    private final Process process;
    private final Path output;

    /** It inherits none of the developer's own Spanledger settings. */
    public Launched(Map<String, String> settings, List<String> command) throws IOException {
        output = Files.createTempFile(Files.createDirectories(Path.of("target", "output")), "process", ".log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("SPANLEDGER_"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment()
                .put(
                        "JAVA_TOOL_OPTIONS",
                        QUICK_COMPILER + AGENT.map(agent -> " \"" + agent + '"').orElse(""));
        builder.environment().putAll(settings);
        process = builder.start();
    }

    public static Launched spanledger(Map<String, String> settings, Object... arguments) throws IOException {
        return spanledger(ROOT, settings, arguments);
    }

    static Launched spanledger(Path checkout, Map<String, String> settings, Object... arguments) throws IOException {
        return new Launched(
                settings,
                Stream.concat(Stream.of(checkout.resolve("spanledger")), Arrays.stream(arguments))
                        .map(Object::toString)
                        .toList());
    }

    public Process process() {
        return process;
    }

    public int exitStatus() throws InterruptedException {
        assertThat(process.waitFor(3, TimeUnit.MINUTES)).as(this::output).isTrue();
        return process.exitValue();
    }

    public String output() {
        try {
            return Files.readString(output).replaceAll("(?m)^Picked up JAVA_TOOL_OPTIONS: .*\n", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void awaitHealthy(Client client) {
        await().atMost(Duration.ofMinutes(3))
                .failFast(() -> assertThat(process.isAlive()).as(this::output).isTrue())
                .until(client::isHealthy);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 2, TimeUnit.MINUTES).join();
        process.destroyForcibly();
    }
}
