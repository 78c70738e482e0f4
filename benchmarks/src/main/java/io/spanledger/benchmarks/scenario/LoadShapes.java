package io.spanledger.benchmarks.scenario;

import io.spanledger.benchmarks.measure.BareCopy;
import io.spanledger.benchmarks.measure.Load;
import io.spanledger.benchmarks.measure.Measurements;
import io.spanledger.benchmarks.measure.Project;
import io.spanledger.benchmarks.measure.Read;
import io.spanledger.benchmarks.measure.Readers;
import io.spanledger.benchmarks.measure.Samples;
import io.spanledger.benchmarks.measure.SideSeatApiRead;
import io.spanledger.benchmarks.measure.SpanledgerRead;
import io.spanledger.benchmarks.server.GrpcSender;
import io.spanledger.benchmarks.server.PeakMemory;
import io.spanledger.benchmarks.server.Sender;
import io.spanledger.benchmarks.server.SocketSender;
import io.spanledger.benchmarks.server.Spanledger;
import io.spanledger.benchmarks.workload.AgentWorkload;
import io.spanledger.benchmarks.workload.Workload;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Other loads than the usual one, and the ceiling that the database sets. */
final class LoadShapes {
    private static final List<Read> SIX_READS = List.of(SideSeatApiRead.values());
    private static final List<Read> WITH_SUMMARY = Stream.concat(
                    SIX_READS.stream(), Stream.of(SpanledgerRead.COST_SUMMARY))
            .toList();
    private static final int CONCURRENT_READERS = 100;
    private static final int CONCURRENT_MILLIS = 10_000;

    /** One span a request is slow enough to be measured with this fraction of a run. */
    private static final int SINGLE_SPAN_DIVISOR = 4;

    private final BenchmarkContext bench;
    private final Spanledger server;
    private final Measurements figures = new Measurements();
    private int projects;

    LoadShapes(BenchmarkContext bench) {
        this.bench = bench;
        server = bench.server;
    }

    void run() throws IOException, InterruptedException {
        try (PeakMemory memory = new PeakMemory(server);
                GrpcSender grpc = server.grpc()) {
            Project stored = bench.warmUp(server, SIX_READS);
            for (int round = 0; round < 3; round++) {
                readConcurrently(stored, WITH_SUMMARY);
            }
            int spans = bench.options.spans;
            int senders = bench.options.senders;
            for (int run = 0; run < bench.options.runs; run++) {
                load("HTTP", bench.workload(), server.client(), senders);
                load("gRPC", bench.workload(), grpc, senders);
                try (SocketSender sockets = new SocketSender(server)) {
                    load(
                            "One span a request",
                            bench.workload(spans / SINGLE_SPAN_DIVISOR, AgentWorkload.Shape.SINGLE_SPANS),
                            sockets,
                            CONCURRENT_READERS);
                }
                load(
                        "Text that never repeats",
                        bench.workload(spans, AgentWorkload.Shape.NEVER_REPEATING),
                        server.client(),
                        senders);
                readDuringLoad(stored);
                measureConcurrentReads(stored, SIX_READS, "the six reads");
                measureConcurrentReads(stored, WITH_SUMMARY, "with the summary");
                figures.add("Bare COPY, spans/s", BareCopy.spansPerSecond(server, stored));
                server.settle();
            }
            figures.names()
                    .forEach(name ->
                            bench.report.line(name, "%s", figures.get(name).spread()));
            bench.memory(server, memory);
        }
    }

    private void load(String name, Workload workload, Sender sender, int senders)
            throws IOException, InterruptedException {
        long before = server.databaseBytes();
        Load load = Load.send(newProject(), workload, sender, senders, 0);
        server.settle();
        load.project().verifyTotals();
        figures.add(name + ", spans/s", load.rate());
        figures.add(name + ", bytes a span", (double) (server.databaseBytes() - before) / (double) load.spans());
    }

    /** One client reads a project whose contents are known, while another project is being filled. */
    private void readDuringLoad(Project stored) throws IOException, InterruptedException {
        Workload workload = bench.workload();
        Project filled = newProject();
        FutureTask<Load> load = new FutureTask<>(() -> Load.overHttp(filled, workload, bench.options.senders));
        new Thread(load).start();
        Samples millis = Readers.millis(stored, WITH_SUMMARY, 1, () -> !load.isDone());
        try {
            load.get().project().verifyTotals();
            figures.add("With a reader, spans/s", load.get().rate());
        } catch (ExecutionException e) {
            throw new IOException("The load beside the reader failed: " + e.getCause(), e);
        }
        percentiles(millis, " during ingest");
        server.settle();
    }

    private void measureConcurrentReads(Project stored, List<Read> mix, String name)
            throws IOException, InterruptedException {
        Samples millis = readConcurrently(stored, mix);
        figures.add(
                CONCURRENT_READERS + " readers, " + name + ", a second",
                millis.values().size() * 1e3 / CONCURRENT_MILLIS);
        percentiles(millis, ", " + name);
    }

    private static Samples readConcurrently(Project stored, List<Read> mix) throws IOException, InterruptedException {
        long begun = System.nanoTime();
        return Readers.millis(stored, mix, CONCURRENT_READERS, () -> Samples.millisSince(begun) < CONCURRENT_MILLIS);
    }

    private void percentiles(Samples millis, String which) {
        for (int percent : List.of(50, 95, 99)) {
            figures.add("  p" + percent + which + ", ms", millis.percentile(percent));
        }
    }

    private Project newProject() throws IOException, InterruptedException {
        return Project.create(server, "shape-" + ++projects);
    }
}
