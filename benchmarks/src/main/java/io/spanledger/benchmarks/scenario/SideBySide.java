package io.spanledger.benchmarks.scenario;

import io.spanledger.benchmarks.measure.IdleLatency;
import io.spanledger.benchmarks.measure.Load;
import io.spanledger.benchmarks.measure.Measurements;
import io.spanledger.benchmarks.measure.Project;
import io.spanledger.benchmarks.measure.Read;
import io.spanledger.benchmarks.measure.Report;
import io.spanledger.benchmarks.measure.Samples;
import io.spanledger.benchmarks.measure.SideSeatApiRead;
import io.spanledger.benchmarks.server.PeakMemory;
import io.spanledger.benchmarks.server.ProcessorTime;
import io.spanledger.benchmarks.server.Server;
import io.spanledger.benchmarks.server.SideSeat;
import io.spanledger.benchmarks.server.SocketSender;
import io.spanledger.benchmarks.server.Spanledger;
import io.spanledger.benchmarks.workload.AgentWorkload;
import io.spanledger.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Spanledger and SideSeat or another build, with the same requests. They take turns, and one is idle while the other is measured. */
final class SideBySide {
    /** The servers take turns after this many reads, so that a change in the machine's speed hits both alike. */
    private static final int READS_IN_TURN = 5;

    /** From the second run on, nothing is asked for this much of the best time so far. */
    private static final double SILENT_SHARE = 0.8;

    private static final Duration IDLE = Duration.ofSeconds(10);
    private static final int CONNECTIONS = 100;
    private static final String RATE = "Spans a second, until readable";
    private static final List<Read> ALL_READS = List.of(SideSeatApiRead.values());

    private final BenchmarkContext bench;
    private final Report report;

    SideBySide(BenchmarkContext bench) {
        this.bench = bench;
        report = bench.report;
    }

    void run() throws IOException, InterruptedException {
        Project last;
        Path baseline = bench.options.baseline;
        try (Server peer = baseline == null
                ? new SideSeat(bench.options.sideSeat, bench.log)
                : new Spanledger("Baseline", baseline, bench.log, "")) {
            peer.start();
            if (peer instanceof SideSeat sideSeat) {
                report.line("Peer", "SideSeat %s", sideSeat.version());
            }
            last = compare(peer);
        }
        bench.restart(last);
    }

    private Project compare(Server peer) throws IOException, InterruptedException {
        report.row("Median (least-most)", bench.server.name(), peer.name(), "Times better");
        Thread.sleep(IDLE.toMillis());
        memory("Memory, idle after the start, MB", PeakMemory.now(bench.server), PeakMemory.now(peer));
        try (PeakMemory ownMemory = new PeakMemory(bench.server);
                PeakMemory otherMemory = new PeakMemory(peer)) {
            for (Server server : List.of(bench.server, peer)) {
                tryOut(server);
            }
            runs("just-started", 1, peer);
            for (Server server : List.of(bench.server, peer)) {
                bench.warmUpOnce(server, ALL_READS);
            }
            Project last = runs("warm", bench.options.runs, peer);
            if (peer instanceof Spanledger) {
                singleSpans(peer);
            }
            Samples idle = IdleLatency.millis(Project.create(bench.server, "idle"), bench.singleTraces());
            report.line("Readable when idle, ms", "%s", idle.spread());
            memory("Peak memory, MB", ownMemory.bytes(), otherMemory.bytes());
            memory("Memory, idle at the end, MB", PeakMemory.now(bench.server), PeakMemory.now(peer));
            return last;
        }
    }

    /** What someone does who has just started a server: a fifth of a run, and one round of reads. */
    private void tryOut(Server server) throws IOException, InterruptedException {
        Workload first = bench.workload(bench.options.spans / 5 / 8 * 8, AgentWorkload.Shape.USUAL);
        Project project = Load.overHttp(Project.create(server, "first"), first, bench.options.senders)
                .project();
        server.settle();
        for (Read read : ALL_READS) {
            read.millis(project, bench.options.reads, bench.random);
        }
    }

    /** Returns Spanledger's project of the last run. */
    private Project runs(String state, int count, Server peer) throws IOException, InterruptedException {
        Measurements own = new Measurements();
        Measurements other = new Measurements();
        List<Project> projects = new ArrayList<>();
        for (int run = 1; run <= count; run++) {
            Workload workload = bench.workload();
            Project ofPeer = measure(peer, state, run, workload, other);
            Project project = measure(bench.server, state, run, workload, own);
            for (Read read : ALL_READS) {
                timeInTurns(read, Map.of(own, project, other, ofPeer));
            }
            project.verifyTotals();
            projects.add(project);
        }
        for (String name : own.names()) {
            Samples ratio = name.equals(RATE)
                    ? own.get(name).over(other.get(name))
                    : other.get(name).over(own.get(name));
            report.row("  " + name, own.get(name).spread(), other.get(name).spread(), ratio.spread());
        }
        return projects.get(count - 1);
    }

    /** The first round warms the servers up for this shape of load. */
    private void singleSpans(Server peer) throws IOException, InterruptedException {
        Measurements rates = new Measurements();
        for (int run = 0; run <= bench.options.runs; run++) {
            Workload workload = bench.workload(bench.options.spans / 4, AgentWorkload.Shape.SINGLE_SPANS);
            for (Server server : List.of(peer, bench.server)) {
                Project project = Project.create(server, "single-" + run);
                Load load;
                try (SocketSender sender = new SocketSender(server)) {
                    load = Load.send(project, workload, sender, CONNECTIONS, 0);
                }
                server.settle();
                load.project().verifyTotals();
                if (run > 0) {
                    rates.add(server.name(), load.rate());
                }
            }
        }
        Samples own = rates.get(bench.server.name());
        Samples other = rates.get(peer.name());
        report.row(
                "One span a request, spans/s",
                own.spread(),
                other.spread(),
                own.over(other).spread());
    }

    private void memory(String label, OptionalLong own, OptionalLong other) {
        if (own.isPresent() && other.isPresent()) {
            double ownMb = (double) own.getAsLong() / 1e6;
            double otherMb = (double) other.getAsLong() / 1e6;
            report.row(label, Samples.figure(ownMb), Samples.figure(otherMb), Samples.figure(otherMb / ownMb));
        }
    }

    private Project measure(Server server, String state, int run, Workload workload, Measurements figures)
            throws IOException, InterruptedException {
        Project empty = Project.create(server, state + "-" + run);
        long bytesBefore = server.databaseBytes();
        ProcessorTime before = ProcessorTime.of(server);
        // Were the polls slowing a server down, the later runs would beat the first.
        double silence = run == 1
                ? 0
                : SILENT_SHARE
                        * (double) workload.totals().spans()
                        / figures.get(RATE).max();
        Load load = Load.send(empty, workload, server.client(), bench.options.senders, silence);
        server.settle();
        double spans = (double) load.spans();
        double bytes = (double) (server.databaseBytes() - bytesBefore) / spans;
        figures.add(RATE, load.rate());
        figures.add(
                "Processor time a span, us",
                ProcessorTime.of(server).minus(before).total() * 1e6 / spans);
        figures.add("Database bytes a span", bytes);
        figures.add("  as a share of the OTLP", bytes / workload.bytesPerSpan());
        report.line(
                "Run " + run + " of " + server.name() + ", " + state,
                "%s spans/s in %.1f s; %d polls from %.1f s on waited %.2f s",
                Samples.figure(load.rate()),
                load.seconds(),
                load.polls(),
                silence,
                load.pollSeconds());
        return load.project();
    }

    private void timeInTurns(Read read, Map<Measurements, Project> projects) throws IOException, InterruptedException {
        Map<Measurements, List<Double>> millis = new HashMap<>();
        for (int done = 0; done < bench.options.reads; done += READS_IN_TURN) {
            int count = Math.min(READS_IN_TURN, bench.options.reads - done);
            for (Map.Entry<Measurements, Project> turn : projects.entrySet()) {
                millis.computeIfAbsent(turn.getKey(), first -> new ArrayList<>())
                        .addAll(read.millis(turn.getValue(), count, bench.random)
                                .values());
            }
        }
        millis.forEach((figures, all) -> figures.add("Read " + read.label() + ", ms", new Samples(all).median()));
    }
}
