package io.spanledger.benchmarks.measure;

import io.spanledger.benchmarks.server.Client;
import io.spanledger.benchmarks.server.Poll;
import io.spanledger.benchmarks.workload.SentTrace;
import io.spanledger.benchmarks.workload.Workload;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Measures how soon a single trace is readable on an idle server. */
public final class IdleLatency {
    private static final Duration PAUSE = Duration.ofMillis(250);

    private IdleLatency() {}

    public static Samples millis(Project project, List<Workload> singleTraces)
            throws IOException, InterruptedException {
        Client client = project.server().client();
        List<Double> millis = new ArrayList<>();
        for (Workload single : singleTraces) {
            SentTrace trace = single.traces().get(0);
            Thread.sleep(PAUSE.toMillis());
            long begun = System.nanoTime();
            Load.deliver(client, project.id(), single.requests().get(0));
            Poll.until(
                    "the trace " + trace.id() + " is readable",
                    Duration.ofMillis(10),
                    Duration.ofMinutes(1),
                    () -> client.readableSpans(project.id(), trace.id())
                            == trace.totals().spans());
            millis.add(Samples.millisSince(begun));
        }
        return new Samples(millis);
    }
}
