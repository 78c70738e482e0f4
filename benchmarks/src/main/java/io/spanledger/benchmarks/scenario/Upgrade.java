package io.spanledger.benchmarks.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.benchmarks.measure.Load;
import io.spanledger.benchmarks.measure.Project;
import io.spanledger.benchmarks.measure.Read;
import io.spanledger.benchmarks.measure.Samples;
import io.spanledger.benchmarks.measure.SideSeatApiRead;
import io.spanledger.benchmarks.measure.SpanledgerRead;
import io.spanledger.benchmarks.server.Poll;
import io.spanledger.benchmarks.server.Spanledger;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Fills a data folder with the build of {@code --baseline}, and opens it with this one, which is killed twice while it upgrades. */
final class Upgrade {
    private static final int FACTOR = 10;
    private static final Sql IS_MIGRATING = Sql.of("""
        SELECT FROM pg_locks WHERE relation = 'traces'::regclass AND mode = 'AccessExclusiveLock' AND granted""");

    private final BenchmarkContext bench;
    private final Spanledger server;

    Upgrade(BenchmarkContext bench) {
        this.bench = bench;
        server = bench.server;
    }

    void run() throws IOException, InterruptedException {
        Path baseline = bench.options.baseline;
        if (baseline == null) {
            throw new IOException(
                    "The scenario 'upgrade' needs --baseline, the spanledger script of an earlier release.");
        }
        server.discardData();
        server.use(baseline);
        server.start();
        Project project = Project.create(server, "upgrade");
        for (int run = 0; run < FACTOR; run++) {
            project = Load.overHttp(project, bench.workload(), bench.options.senders)
                    .project();
        }
        server.settle();
        JsonNode bill = bill(project);
        server.stop();
        bench.report.line(
                "Stored by the baseline", "%,d spans, for $%s", project.totals().spans(), bill);

        server.use(bench.options.launcher);
        server.launch();
        Poll.until("a migration has locked the traces", Duration.ofMillis(2), Duration.ofMinutes(2), this::isMigrating);
        server.kill();
        timeStart("Readable after a kill in a migration, s", project, bill);
        server.kill();
        long begun = System.nanoTime();
        timeStart("  and after a kill in the background work", project, bill);

        server.settle();
        bench.report.line("The background work has ended after, s", "%.0f", Samples.millisSince(begun) / 1e3);
        project.verifyTotals();
        for (Read read : SpanledgerRead.values()) {
            read.millis(project, 1, bench.random);
        }
    }

    private void timeStart(String label, Project project, JsonNode bill) throws IOException, InterruptedException {
        long begun = System.nanoTime();
        server.start();
        for (Read read : SideSeatApiRead.values()) {
            read.millis(project, 1, bench.random);
        }
        JsonNode now = bill(project);
        if (!now.equals(bill)) {
            throw new IOException("The bill was " + bill + ", and is " + now + " after the upgrade.");
        }
        bench.report.line(label, "%.1f", Samples.millisSince(begun) / 1e3);
        project.verifyTotals();
    }

    private JsonNode bill(Project project) throws IOException {
        return server.client()
                .get("/costs/summary?to=now&project_id=" + project.id() + "&from=" + Project.freshBound())
                .requiredAt("/data/total_cost/amount");
    }

    private boolean isMigrating() {
        try (Connection connection = server.database()) {
            long until = System.nanoTime() + Duration.ofSeconds(10).toNanos();
            while (System.nanoTime() - until < 0) {
                if (Jdbc.exists(connection, IS_MIGRATING)) {
                    return true;
                }
                LockSupport.parkNanos(1_000_000);
            }
            return false;
        } catch (IOException | SQLException | IndexOutOfBoundsException notStartedYet) {
            return false;
        }
    }
}
