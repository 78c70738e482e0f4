package io.spanledger.benchmarks.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;

/**
 * The processor time that a server has used so far.
 *
 * @param main seconds of its main process
 * @param children seconds of the processes that it started: for Spanledger, PostgreSQL and Redis
 */
public record ProcessorTime(double main, double children) {
    /** Linux counts in these, whatever the kernel's own frequency. */
    private static final double TICKS_PER_SECOND = 100;

    /** The share of one core under which a server counts as idle. */
    private static final double QUIET = 0.12;

    public static ProcessorTime of(Server server) {
        double[] seconds =
                server.processes().stream().mapToDouble(ProcessorTime::seconds).toArray();
        return new ProcessorTime(seconds[0], Arrays.stream(seconds).skip(1).sum());
    }

    public ProcessorTime minus(ProcessorTime earlier) {
        return new ProcessorTime(main - earlier.main, children - earlier.children);
    }

    public double total() {
        return main + children;
    }

    /** One server's background work must not run into the measurement of the other. */
    static void awaitQuiet(Server server) throws IOException, InterruptedException {
        Poll.until(server.name() + " is idle", Duration.ZERO, Duration.ofMinutes(10), () -> {
            ProcessorTime before = of(server);
            Thread.sleep(1_000);
            return of(server).minus(before).total() < QUIET;
        });
    }

    /** On Linux with its children that have ended, such as a vacuum. */
    private static double seconds(ProcessHandle process) {
        try {
            String stat = Files.readString(Path.of("/proc", Long.toString(process.pid()), "stat"));
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            return Arrays.stream(fields, 11, 15).mapToLong(Long::parseLong).sum() / TICKS_PER_SECOND;
        } catch (IOException notLinux) {
            return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3;
        }
    }
}
