package io.spanledger.benchmarks.scenario;

import io.spanledger.benchmarks.measure.Load;
import io.spanledger.benchmarks.measure.Measurements;
import io.spanledger.benchmarks.measure.Project;
import io.spanledger.benchmarks.measure.Read;
import io.spanledger.benchmarks.measure.Report;
import io.spanledger.benchmarks.measure.Samples;
import io.spanledger.benchmarks.measure.SideSeatApiRead;
import io.spanledger.benchmarks.measure.SpanledgerRead;
import io.spanledger.benchmarks.server.Client;
import io.spanledger.benchmarks.server.PeakMemory;
import io.spanledger.benchmarks.server.Poll;
import io.spanledger.benchmarks.server.ProcessorTime;
import io.spanledger.benchmarks.server.Spanledger;
import io.spanledger.benchmarks.workload.AgentWorkload;
import io.spanledger.benchmarks.workload.Workload;
import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One project at its first size and at ten times that, and on TimescaleDB Community once more after compression. */
final class Growth {
    private static final int FACTOR = 10;
    private static final int READS = 60;
    private static final Set<Read> SEARCHES = Set.of(
            SpanledgerRead.COMMON_WORD,
            SpanledgerRead.UNCOMMON_WORD,
            SpanledgerRead.RARE_WORD,
            SpanledgerRead.ABSENT_WORD);
    private static final List<Read> ALL_READS = Stream.<Read>concat(
                    Stream.of(SideSeatApiRead.values()), Stream.of(SpanledgerRead.values()))
            .toList();

    private final BenchmarkContext bench;
    private final Report report;
    private final Spanledger server;

    Growth(BenchmarkContext bench) {
        this.bench = bench;
        report = bench.report;
        server = bench.server;
    }

    void run() throws IOException, InterruptedException {
        Project project;
        try (PeakMemory memory = new PeakMemory(server)) {
            bench.warmUp(server, ALL_READS);
            project = grow(Project.create(server, "growth"), bench.options.spans);
            Measurements small = reads(project);
            project = grow(project, (FACTOR - 1) * bench.options.spans);
            Measurements large = reads(project);
            compare("Median read, ms", "At first", small, "At " + FACTOR + " times", large);
            if (server.edition().equals("timescaledb-community")) {
                compress();
                project.verifyTotals();
                compare("Median read, ms", "Before compression", large, "After", reads(project));
            }
            LogSearches logs = new LogSearches(bench);
            Measurements fewLogs = logs.growTo(bench.options.spans);
            compare(
                    "Median read, ms",
                    "At first",
                    fewLogs,
                    "At " + FACTOR + " times",
                    logs.growTo(FACTOR * bench.options.spans));
            bench.memory(server, memory);
        }
        bench.restart(project);
    }

    private Project grow(Project project, int spans) throws IOException, InterruptedException {
        Workload workload = bench.workload(spans, AgentWorkload.Shape.USUAL);
        long bytesBefore = server.databaseBytes();
        long logBefore = logPosition();
        ProcessorTime before = ProcessorTime.of(server);
        Load load = Load.overHttp(project, workload, bench.options.senders);
        ProcessorTime readable = ProcessorTime.of(server);
        long loaded = System.nanoTime();
        server.awaitNone("text_index_lag");
        double indexSeconds = Samples.millisSince(loaded) / 1e3;
        server.settle();
        ProcessorTime settled = ProcessorTime.of(server);
        double bytes = (double) (server.databaseBytes() - bytesBefore) / spans;

        report.line(
                String.format(
                        Locale.ROOT, "To %,d spans", load.project().totals().spans()),
                "%s spans/s",
                Samples.figure(load.rate()));
        report.line("  text index caught up after", "%.1f s more", indexSeconds);
        report.line(
                "  database bytes a span",
                "%,.0f (%.2f of the %,.0f OTLP bytes), and %,d of write-ahead log",
                bytes,
                bytes / workload.bytesPerSpan(),
                workload.bytesPerSpan(),
                (logPosition() - logBefore) / spans);
        processorTime("  us a span until readable", readable.minus(before), spans);
        processorTime("  us a span afterwards", settled.minus(readable), spans);
        load.project().verifyTotals();
        return load.project();
    }

    private void processorTime(String label, ProcessorTime used, int spans) {
        report.line(
                label,
                "%.0f in the JVM, %.0f in the embedded PostgreSQL",
                used.main() * 1e6 / spans,
                used.children() * 1e6 / spans);
    }

    private long logPosition() throws IOException {
        try (Connection connection = server.database()) {
            return Jdbc.first(connection, Sql.of("SELECT pg_current_wal_lsn() - '0/0'"), row -> row.getLong(1))
                    .orElseThrow();
        } catch (SQLException e) {
            throw new IOException("The database does not tell its log position: " + e.getMessage(), e);
        }
    }

    /** A run of retention compresses the chunks that are older than a week. */
    private void compress() throws IOException, InterruptedException {
        Client client = server.client();
        long before = server.databaseBytes();
        long begun = System.nanoTime();
        String run = "/retention/run/"
                + client.post("/retention/run", Map.of()).at("/data/id").asText();
        Poll.until(
                "retention has run",
                Duration.ofMillis(500),
                Duration.ofMinutes(30),
                () -> client.get(run).at("/data/status").asText().equals("completed"));
        report.line(
                "Compression",
                "%,d MB to %,d MB in %.0f s",
                before / 1_000_000,
                server.databaseBytes() / 1_000_000,
                Samples.millisSince(begun) / 1e3);
        server.settle();
    }

    private Measurements reads(Project project) throws IOException, InterruptedException {
        Measurements medians = new Measurements();
        for (int run = 0; run < bench.options.runs; run++) {
            for (Read read : ALL_READS) {
                medians.add(
                        read.label(),
                        read.millis(project, SEARCHES.contains(read) ? READS / 4 : READS, bench.random)
                                .median());
            }
        }
        return medians;
    }

    private void compare(String title, String firstTitle, Measurements first, String secondTitle, Measurements second) {
        report.row(title, firstTitle, secondTitle, "Times slower");
        for (String name : first.names()) {
            report.row(
                    "  " + name,
                    first.get(name).spread(),
                    second.get(name).spread(),
                    Samples.figure(second.get(name).median() / first.get(name).median()));
        }
    }
}
