package io.spanledger.benchmarks.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * Samples the memory of all of a server's processes. It adds up their proportional set sizes (PSS), in which
 * PostgreSQL's shared buffers count once and not once for each connection.
 */
public final class PeakMemory implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(500);
    private static final int MOST_SKIPPED = 20;
    private static final Pattern PSS = Pattern.compile("^Pss:\\s+(\\d+) kB", Pattern.MULTILINE);
    private static final Pattern RSS = Pattern.compile("^VmRSS:\\s+(\\d+) kB", Pattern.MULTILINE);

    private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    private final AtomicLong peak = new AtomicLong();
    private final Future<?> sampling;
    private long residentAtPeak;
    private int skipped;

    public PeakMemory(Server server) {
        sampling = sampler.scheduleWithFixedDelay(
                () -> sample(server.processes()), 0, INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** The highest sample so far, or nothing if the system does not tell: only Linux does. */
    public OptionalLong bytes() {
        return peak.get() == 0 || sampling.isDone() ? OptionalLong.empty() : OptionalLong.of(peak.get());
    }

    /** One sample, or nothing if the system does not tell. */
    public static OptionalLong now(Server server) {
        try {
            return LongStream.of(proportional(server.processes()))
                    .filter(bytes -> bytes > 0)
                    .findFirst();
        } catch (UncheckedIOException denied) {
            return OptionalLong.empty();
        }
    }

    @Override
    public void close() {
        sampler.shutdownNow();
    }

    /** For the PSS the kernel walks page tables, which slows the server. So it is read only when a new peak is likely. */
    private void sample(List<ProcessHandle> processes) {
        long resident = processes.stream()
                .mapToLong(process -> read(process, "status", RSS))
                .sum();
        if (resident > residentAtPeak + residentAtPeak / 50 || ++skipped > MOST_SKIPPED) {
            residentAtPeak = Math.max(residentAtPeak, resident);
            skipped = 0;
            peak.accumulateAndGet(proportional(processes), Math::max);
        }
    }

    private static long proportional(List<ProcessHandle> processes) {
        return processes.stream()
                .mapToLong(process -> read(process, "smaps_rollup", PSS))
                .sum();
    }

    private static long read(ProcessHandle process, String file, Pattern line) {
        try {
            Matcher size = line.matcher(Files.readString(Path.of("/proc", Long.toString(process.pid()), file)));
            return size.find() ? Long.parseLong(size.group(1)) * 1024 : 0;
        } catch (IOException e) {
            if (process.isAlive() && e instanceof AccessDeniedException) {
                // Ends the sampling: a sum that leaves out a process would flatter the server.
                throw new UncheckedIOException(e);
            }
            return 0;
        }
    }
}
