package io.spanledger.benchmarks.scenario;

import io.spanledger.benchmarks.measure.AlertDelay;
import io.spanledger.benchmarks.measure.IdleLatency;
import io.spanledger.benchmarks.measure.Load;
import io.spanledger.benchmarks.measure.Parallel;
import io.spanledger.benchmarks.measure.Project;
import io.spanledger.benchmarks.measure.Read;
import io.spanledger.benchmarks.measure.Readers;
import io.spanledger.benchmarks.measure.Samples;
import io.spanledger.benchmarks.measure.SideSeatApiRead;
import io.spanledger.benchmarks.server.Client;
import io.spanledger.benchmarks.server.Poll;
import io.spanledger.benchmarks.server.RawConnections;
import io.spanledger.benchmarks.workload.AgentWorkload;
import io.spanledger.benchmarks.workload.HeavyRequests;
import io.spanledger.benchmarks.workload.Workload;
import java.io.IOException;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;

/** How one project fares beside another project's careless clients. */
final class Isolation {
    private static final int SPANS = 20_480;
    private static final int LOGS = 200_000;
    private static final int MEGABYTE = 1_000_000;
    private static final int LIST_MILLIS = 4_000;
    private static final List<Read> LIST = List.of(SideSeatApiRead.TRACE_LIST);

    private final BenchmarkContext bench;
    private final Client admin;
    private final HeavyRequests heavy;

    /** Its list is timed. */
    private final Project quiet;

    /** It gets the spans and the alerts that are timed. */
    private final Project live;

    private final Project careless;
    private final String carelessKey;
    private double idleMillis;

    Isolation(BenchmarkContext bench) throws IOException, InterruptedException {
        this.bench = bench;
        admin = bench.server.client();
        heavy = new HeavyRequests(bench.options.seed);
        quiet = filled("quiet");
        live = filled("live");
        careless = filled("careless");
        carelessKey = admin.post(
                        "/keys", Map.of("role", "viewer", "projects", List.of(careless.id()), "tier", "premium"))
                .at("/data/key")
                .asText();
    }

    /** What a careless client does over and over. */
    private interface Habit {
        void repeat() throws IOException, InterruptedException;
    }

    void run() throws IOException, InterruptedException {
        String largeTrace = route(store(careless, heavy.trace(34, MEGABYTE)));
        String largeSpan = route(store(careless, heavy.trace(1, 10 * MEGABYTE)));
        for (byte[] request : heavy.logs(LOGS)) {
            Load.deliver((project, logs) -> admin.offer(project, "logs", logs), careless.id(), request);
        }
        // A term without letters or digits is in no index, so this search reads every record.
        String search = "/logs?search=%40%40%40&project_id=" + careless.id();
        bench.server.awaitNone("consumer_lag");
        bench.server.settle();
        for (int warmUp = 0; warmUp < 4; warmUp++) {
            list();
        }
        long begun = System.nanoTime();
        admin.get(search);
        bench.report.line("One log search alone, ms", "%s", Samples.figure(Samples.millisSince(begun)));

        bench.report.row("Beside", "List: median, p95, ms", "Times its idle median", "Readable: median, worst, ms");
        idleMillis = list().median();
        measure("Nothing");
        try (RawConnections stuck = new RawConnections(bench.server, carelessKey)) {
            for (int i = 0; i < 8; i++) {
                stuck.get(largeTrace);
            }
            measure("8 stuck readers of 34 MB");
        }
        Client viewer = admin.withKey(carelessKey);
        beside("30 log searches at once", 30, () -> viewer.get(search));
        try (RawConnections stuck = new RawConnections(bench.server, carelessKey)) {
            for (int i = 0; i < 200; i++) {
                stuck.postHalfOfABody("/traces/search");
            }
            measure("200 bodies that stop halfway");
        }
        double idleLargeSpan = largeSpanMillis();
        try (RawConnections stuck = new RawConnections(bench.server, carelessKey)) {
            stuck.get(largeSpan);
            measure("A stuck reader of a 10 MB span");
            compare("  another 10 MB span is readable, ms", largeSpanMillis(), idleLargeSpan);
        }
        beside("10 searches a second, abandoned", 1, () -> {
            try (RawConnections impatient = new RawConnections(bench.server, carelessKey)) {
                impatient.get(search);
                Thread.sleep(100);
            }
        });
        double idleAlert = AlertDelay.seconds(live);
        try (ServerSocket hanging = AlertDelay.receiver()) {
            for (int i = 0; i < 200; i++) {
                AlertDelay.raise(careless, hanging);
            }
            measure("200 alerts for a hanging webhook");
            compare("  another alert is delivered, s", AlertDelay.seconds(live), idleAlert);
        }
    }

    private void beside(String name, int clients, Habit habit) throws IOException, InterruptedException {
        AtomicBoolean measured = new AtomicBoolean();
        List<Callable<Boolean>> tasks = new ArrayList<>(Collections.nCopies(clients, () -> {
            while (!measured.get()) {
                habit.repeat();
            }
            return true;
        }));
        tasks.add(() -> {
            try {
                measure(name);
                return true;
            } finally {
                measured.set(true);
            }
        });
        Parallel.run(tasks.size(), tasks);
        bench.server.settle();
    }

    private void measure(String name) throws IOException, InterruptedException {
        Samples list = list();
        Samples readable = IdleLatency.millis(live, bench.singleTraces());
        bench.report.row(
                name,
                Samples.figure(list.median()) + ", " + Samples.figure(list.percentile(95)),
                Samples.figure(list.median() / idleMillis),
                Samples.figure(readable.median()) + ", " + Samples.figure(readable.max()));
    }

    private void compare(String name, double beside, double idle) {
        bench.report.line(name, "%s, and %s when idle", Samples.figure(beside), Samples.figure(idle));
    }

    private Samples list() throws IOException, InterruptedException {
        long begun = System.nanoTime();
        return Readers.millis(quiet, LIST, 1, () -> Samples.millisSince(begun) < LIST_MILLIS);
    }

    private double largeSpanMillis() throws IOException, InterruptedException {
        HeavyRequests.LargeTrace trace = heavy.trace(1, 10 * MEGABYTE);
        long begun = System.nanoTime();
        store(live, trace);
        return Samples.millisSince(begun);
    }

    /** Gives the trace's id, once all of it can be read. */
    private String store(Project project, HeavyRequests.LargeTrace trace) throws IOException, InterruptedException {
        for (byte[] request : trace.requests()) {
            Load.deliver(admin, project.id(), request);
        }
        Poll.until(
                "the large trace is readable",
                Duration.ofMillis(50),
                Duration.ofMinutes(2),
                () -> admin.readableSpans(project.id(), trace.id())
                        == trace.requests().size());
        return trace.id();
    }

    private String route(String traceId) {
        return "/traces/" + traceId + "?project_id=" + careless.id();
    }

    private Project filled(String name) throws IOException, InterruptedException {
        Workload workload = bench.workload(SPANS, AgentWorkload.Shape.USUAL);
        return Load.overHttp(Project.create(bench.server, name), workload, bench.options.senders)
                .project();
    }
}
