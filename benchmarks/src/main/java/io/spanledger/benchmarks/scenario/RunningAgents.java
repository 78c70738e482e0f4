package io.spanledger.benchmarks.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.benchmarks.measure.IdleLatency;
import io.spanledger.benchmarks.measure.Load;
import io.spanledger.benchmarks.measure.Project;
import io.spanledger.benchmarks.measure.Samples;
import io.spanledger.benchmarks.server.Client;
import io.spanledger.benchmarks.server.Poll;
import io.spanledger.benchmarks.workload.RunningAgent;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Agents that run for hours: how long it takes to add a few spans to a large trace, and what that does to another project. */
final class RunningAgents {
    private static final List<Integer> SIZES = List.of(200, 2_000, 9_000, 20_000, 90_000);
    private static final int SPANS_PER_BATCH = 10;
    private static final int SPANS_PER_FILLING_REQUEST = 10_000;
    private static final int BATCHES = 15;
    private static final Duration PAUSE = Duration.ofMillis(100);
    private static final int AGENTS = 10;
    private static final int SPANS_OF_EACH_AGENT = 20_000;

    private final BenchmarkContext bench;
    private final Client client;
    private final String project;

    RunningAgents(BenchmarkContext bench) throws IOException, InterruptedException {
        this.bench = bench;
        client = bench.server.client();
        project = bench.server.createProject("agents");
    }

    void run() throws IOException, InterruptedException {
        for (int round = 0; round < 3; round++) {
            timeBatches(filled(SIZES.get(1)));
        }
        for (int size : SIZES) {
            RunningAgent agent = filled(size);
            bench.server.settle();
            bench.report.line(
                    String.format(Locale.ROOT, "Adding 10 spans to %,d, ms", size),
                    "%s",
                    timeBatches(agent).spread());
        }
        besideAnotherProject();
    }

    private void besideAnotherProject() throws IOException, InterruptedException {
        List<RunningAgent> agents = new ArrayList<>();
        for (int i = 0; i < AGENTS; i++) {
            agents.add(filled(SPANS_OF_EACH_AGENT));
        }
        bench.server.settle();
        Project other = Project.create(bench.server, "other");
        bench.report.line(
                "Another project's trace, idle, ms",
                "%s",
                IdleLatency.millis(other, bench.singleTraces()).spread());
        for (RunningAgent agent : agents) {
            add(agent, SPANS_PER_BATCH);
        }

        FutureTask<Samples> latency = new FutureTask<>(() -> IdleLatency.millis(
                other,
                Stream.generate(bench::singleTraces)
                        .limit(5)
                        .flatMap(List::stream)
                        .toList()));
        new Thread(latency).start();
        for (int turn = 0; !latency.isDone(); turn++) {
            Load.deliver(client, project, agents.get(turn % AGENTS).next(SPANS_PER_BATCH));
            Thread.sleep(PAUSE.toMillis());
        }
        for (RunningAgent agent : agents) {
            awaitTotals(agent);
        }
        try {
            bench.report.line(
                    "  beside ten agents of 20,000 spans", "%s", latency.get().spread());
        } catch (ExecutionException e) {
            throw new IOException("The other project's traces were not read: " + e.getCause(), e);
        }
    }

    private RunningAgent filled(int spans) throws IOException, InterruptedException {
        RunningAgent agent = new RunningAgent(bench.random.nextLong());
        while (agent.spans() < spans) {
            add(agent, (int) Math.min(SPANS_PER_FILLING_REQUEST, spans - agent.spans()));
        }
        return agent;
    }

    private Samples timeBatches(RunningAgent agent) throws IOException, InterruptedException {
        List<Double> millis = new ArrayList<>();
        for (int batch = 0; batch < BATCHES; batch++) {
            Thread.sleep(PAUSE.toMillis());
            long begun = System.nanoTime();
            add(agent, SPANS_PER_BATCH);
            millis.add(Samples.millisSince(begun));
        }
        return new Samples(millis);
    }

    private void add(RunningAgent agent, int spans) throws IOException, InterruptedException {
        Load.deliver(client, project, agent.next(spans));
        awaitTotals(agent);
    }

    /** The bound of time differs each time, so that no cache answers. */
    private void awaitTotals(RunningAgent agent) throws IOException, InterruptedException {
        Poll.until("the agent's trace has its spans and tokens", Duration.ofMillis(5), Duration.ofMinutes(10), () -> {
            JsonNode trace = client.get("/traces?fields=span_count,usage&project_id=" + project + "&trace_id="
                            + agent.traceId() + "&from=" + Project.freshBound())
                    .at("/data/0");
            return trace.path("span_count").asLong() == agent.spans()
                    && trace.at("/usage/prompt_tokens").asLong() == agent.inputTokens();
        });
    }
}
