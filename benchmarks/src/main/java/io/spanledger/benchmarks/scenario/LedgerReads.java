package io.spanledger.benchmarks.scenario;

import io.spanledger.benchmarks.measure.CostReads;
import io.spanledger.benchmarks.measure.ExportAndStreamRates;
import io.spanledger.benchmarks.measure.Load;
import io.spanledger.benchmarks.measure.Project;
import io.spanledger.benchmarks.measure.ReconciliationReads;
import io.spanledger.benchmarks.measure.Samples;
import io.spanledger.benchmarks.server.Client;
import io.spanledger.benchmarks.server.PeakMemory;
import io.spanledger.benchmarks.workload.LedgerWorkload;
import io.spanledger.benchmarks.workload.Workload;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The cost reads over a long ledger, and the ways to get data out. */
final class LedgerReads {
    private LedgerReads() {}

    static void run(BenchmarkContext bench) throws IOException, InterruptedException {
        Options options = bench.options;
        Client client = bench.server.client();
        Workload workload = LedgerWorkload.generate(
                options.seed, options.calls, Instant.now().minusSeconds(60));
        try (PeakMemory memory = new PeakMemory(bench.server)) {
            client.post(
                    "/projects",
                    Map.of(
                            "id",
                            "ledger",
                            "dimensions",
                            List.of(Map.of(
                                    "name", "customer", "attributes", List.of(LedgerWorkload.CUSTOMER_ATTRIBUTE)))));
            Load load = Load.overHttp(new Project(bench.server, "ledger", List.of()), workload, options.senders);
            bench.report.line("Until readable", "%s calls/s", Samples.figure(load.rate()));
            bench.server.settle();
            load.project().verifyTotals();
            new CostReads(client, bench.report).measure("ledger", options.calls, LedgerWorkload.PERIOD);
            new ReconciliationReads(client, bench.report).measure("ledger", LedgerWorkload.PERIOD);
            ExportAndStreamRates out = new ExportAndStreamRates(client, bench.report);
            for (String format : options.exports) {
                out.export("ledger", workload.totals().traces(), format);
            }
            out.stream(bench.server.createProject("stream"), bench.singleTraces());
            bench.memory(bench.server, memory);
        }
    }
}
