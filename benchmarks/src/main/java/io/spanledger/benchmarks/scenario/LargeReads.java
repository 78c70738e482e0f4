package io.spanledger.benchmarks.scenario;

import io.spanledger.benchmarks.measure.CheckedRead;
import io.spanledger.benchmarks.measure.ConversationReads;
import io.spanledger.benchmarks.measure.Load;
import io.spanledger.benchmarks.measure.Samples;
import io.spanledger.benchmarks.measure.UserBudgets;
import io.spanledger.benchmarks.server.Client;
import io.spanledger.benchmarks.server.ProcessorTime;
import io.spanledger.benchmarks.workload.LongSession;
import io.spanledger.benchmarks.workload.LongTrace;
import io.spanledger.benchmarks.workload.UserCalls;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads of single things that have grown large: a session, a trace, and budgets over many users. */
final class LargeReads {
    private static final int SHORT_SESSION = 200;
    private static final int LONG_SESSION = 2_000;
    private static final int SPANS = 20_000;
    private static final int USERS = 100_000;

    /** Three rounds of the budgets' checks. */
    private static final Duration WATCHED = Duration.ofSeconds(15);

    private final BenchmarkContext bench;
    private final Client client;

    LargeReads(BenchmarkContext bench) {
        this.bench = bench;
        client = bench.server.client();
    }

    void run() throws IOException, InterruptedException {
        String sessions = bench.server.createProject("sessions");
        LongSession brief = new LongSession(bench.random, SHORT_SESSION, Instant.now());
        LongSession lengthy = new LongSession(bench.random, LONG_SESSION, Instant.now());
        for (LongSession session : List.of(brief, lengthy)) {
            session.export(request -> Load.deliver(client, sessions, request));
        }
        String traces = bench.server.createProject("trace");
        LongTrace trace = new LongTrace(bench.random, SPANS, Instant.now());
        send(traces, trace.requests());
        String users = bench.server.createProject("users");
        UserBudgets budgets = new UserBudgets(client, users, USERS);
        budgets.createPrice();
        send(users, UserCalls.requests(bench.random, USERS, Instant.now()));
        bench.server.awaitNone("consumer_lag");
        bench.server.settle();

        // The first read of the trace is then the first of a server that has just started.
        bench.server.restartWith(Map.of());
        measureTrace(traces, trace);
        measureSessions(new ConversationReads(client, bench.report, sessions), brief, lengthy);
        measureBudgets(budgets);
    }

    private void send(String project, List<byte[]> requests) throws IOException, InterruptedException {
        for (byte[] request : requests) {
            Load.deliver(client, project, request);
        }
    }

    private void measureTrace(String project, LongTrace trace) throws IOException {
        String tree = "/traces/" + trace.id() + "/tree?project_id=" + project;
        try {
            CheckedRead.report(
                    bench.report,
                    "Tree of " + SPANS + " spans",
                    () -> client.get(tree).at("/data/spans"),
                    spans -> Set.copyOf(spans.findValuesAsText("span_id")).size() == SPANS);
        } catch (IOException e) {
            if (client.has(tree)) {
                throw e;
            }
            bench.report.line("Tree of " + SPANS + " spans", "%s", "skipped: this build lacks the route");
        }
        String otel = "/project/" + project + "/otel";
        CheckedRead.report(
                bench.report,
                "The messages of one span",
                () -> client.get(otel + "/spans/" + trace.id() + "/0000000000000003/messages"),
                span -> span.path("messages").findValuesAsText("role").equals(List.of("user", "assistant")));
        // Each step has a question and an answer, and a tool's call and result. The last step has no spans beneath it.
        CheckedRead.report(
                bench.report,
                "The trace's conversation",
                () -> client.get(otel + "/traces/" + trace.id() + "/messages"),
                conversation -> conversation.path("messages").size() == (SPANS - 1) / 3 * 4);
    }

    private void measureBudgets(UserBudgets budgets) throws IOException, InterruptedException {
        budgets.create();
        // By then each budget has been checked, and has raised its alerts.
        Thread.sleep(WATCHED.toMillis() / 2);
        budgets.measureList(bench.report);
        ProcessorTime before = ProcessorTime.of(bench.server);
        Thread.sleep(WATCHED.toMillis());
        double seconds = ProcessorTime.of(bench.server).minus(before).total();
        bench.report.line("Idle with them, cores", "%s", Samples.figure(seconds / (double) WATCHED.toSeconds()));
    }

    private void measureSessions(ConversationReads reads, LongSession brief, LongSession lengthy) throws IOException {
        boolean hasPages = reads.hasPages(brief);
        for (LongSession session : List.of(brief, lengthy)) {
            reads.measureWhole(session);
            if (hasPages) {
                reads.measurePages(session);
            } else {
                bench.report.line(session.turns() + " turns, pages", "%s", "skipped: this build has no pages");
            }
            reads.measureTurns(session);
        }
    }
}
