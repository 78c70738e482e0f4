package io.spanledger.benchmarks.scenario;

import io.spanledger.benchmarks.measure.Load;
import io.spanledger.benchmarks.measure.Project;
import io.spanledger.benchmarks.measure.Read;
import io.spanledger.benchmarks.measure.Report;
import io.spanledger.benchmarks.measure.Samples;
import io.spanledger.benchmarks.server.PeakMemory;
import io.spanledger.benchmarks.server.Server;
import io.spanledger.benchmarks.server.Spanledger;
import io.spanledger.benchmarks.workload.AgentWorkload;
import io.spanledger.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;

/** What every scenario works with: a running Spanledger, fresh workloads and the report. */
public final class BenchmarkContext implements AutoCloseable {
    final Options options;
    final Report report;
    final Path log;
    final Spanledger server;
    final Random random;

    private long nextSeed;

    public BenchmarkContext(Options options, Report report, Path log) throws IOException, InterruptedException {
        this.options = options;
        this.report = report;
        this.log = log;
        random = new Random(options.seed);
        nextSeed = options.seed;
        server = new Spanledger("Spanledger", options.launcher, log, options.dbUrl);
        server.start();
        report.line("Database", "%s", server.edition());
    }

    /** Each workload has a seed of its own, so no server has seen its ids or its text. */
    Workload workload(int spans, AgentWorkload.Shape shape) {
        return AgentWorkload.generate(nextSeed++, spans, shape, Instant.now());
    }

    Workload workload() {
        return workload(options.spans, AgentWorkload.Shape.USUAL);
    }

    List<Workload> singleTraces() {
        return Stream.generate(() -> workload(AgentWorkload.SPANS_PER_TRACE, AgentWorkload.Shape.USUAL))
                .limit(20)
                .toList();
    }

    /** Sends two whole runs, and asks each read for two seconds. */
    Project warmUp(Server target, List<? extends Read> reads) throws IOException, InterruptedException {
        Load.overHttp(Project.create(target, "cold"), workload(), options.senders);
        target.settle();
        return warmUpOnce(target, reads);
    }

    /** The same with one run, for a server that has had one already. */
    Project warmUpOnce(Server target, List<? extends Read> reads) throws IOException, InterruptedException {
        Load load = Load.overHttp(Project.create(target, "warm-up"), workload(), options.senders);
        report.line("Warm-up of " + target.name(), "%s spans/s", Samples.figure(load.rate()));
        target.settle();
        for (Read read : reads) {
            for (long begun = System.nanoTime(); Samples.millisSince(begun) < 2_000; ) {
                read.millis(load.project(), 1, random);
            }
        }
        target.settle();
        return load.project();
    }

    void memory(Server target, PeakMemory memory) {
        OptionalLong bytes = memory.bytes();
        report.line(
                "Peak memory of " + target.name(),
                "%s",
                bytes.isPresent()
                        ? Samples.figure((double) bytes.getAsLong() / 1e6) + " MB"
                        : "unknown: /proc cannot be read");
    }

    /** Stops and starts Spanledger, which must then still have all of the project. */
    void restart(Project project) throws IOException, InterruptedException {
        List<Double> seconds = new ArrayList<>();
        for (int run = 0; run < options.runs; run++) {
            server.stop();
            seconds.add((double) server.start().toMillis() / 1e3);
        }
        project.verifyTotals();
        report.line("Restart until healthy, s", "%s", new Samples(seconds).spread());
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
