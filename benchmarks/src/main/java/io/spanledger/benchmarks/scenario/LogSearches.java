package io.spanledger.benchmarks.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.benchmarks.measure.Load;
import io.spanledger.benchmarks.measure.Measurements;
import io.spanledger.benchmarks.measure.Project;
import io.spanledger.benchmarks.measure.Read;
import io.spanledger.benchmarks.measure.Samples;
import io.spanledger.benchmarks.server.Client;
import io.spanledger.benchmarks.workload.HeavyRequests;
import io.spanledger.benchmarks.workload.TextGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Searches of a project's log records, at its first size and at ten times that. */
final class LogSearches {
    private static final int READS = 9;

    /** Whole requests. */
    private static final int RECORDS_STEP = 2_000;

    private final BenchmarkContext bench;
    private final Client client;
    private final String project;
    private final HeavyRequests requests;
    private int records;

    LogSearches(BenchmarkContext bench) throws IOException, InterruptedException {
        this.bench = bench;
        client = bench.server.client();
        project = bench.server.createProject("logs");
        requests = new HeavyRequests(bench.options.seed);
    }

    /** Sends log records until the project has about this many, and times the searches. */
    Measurements growTo(int wanted) throws IOException, InterruptedException {
        for (; records + RECORDS_STEP <= wanted; records += RECORDS_STEP) {
            Load.deliver(
                    (id, logs) -> client.offer(id, "logs", logs),
                    project,
                    requests.logs(RECORDS_STEP).get(0));
        }
        bench.server.awaitNone("consumer_lag");
        bench.server.settle();

        Measurements medians = new Measurements();
        for (int run = 0; run < bench.options.runs; run++) {
            medians.add("log search, common word", median(TextGenerator::commonestWord, Read.PAGE));
            medians.add(
                    "log search, word of one record",
                    median(() -> HeavyRequests.wordOfLog(bench.random.nextInt(records)), 1));
            medians.add("log search, absent word", median(() -> "absent" + bench.random.nextInt(1_000_000), 0));
        }
        return medians;
    }

    private double median(Supplier<String> word, int expected) throws IOException {
        List<Double> millis = new ArrayList<>();
        for (int i = 0; i < READS; i++) {
            String route = "/logs?project_id=" + project + "&limit=" + Read.PAGE + "&from=" + Project.freshBound()
                    + "&search=" + word.get();
            long begun = System.nanoTime();
            JsonNode found = client.get(route).required("data");
            millis.add(Samples.millisSince(begun));
            if (found.size() != expected) {
                throw new IOException(route + " found " + found.size() + " records, and not " + expected + ".");
            }
        }
        return new Samples(millis).median();
    }
}
