package io.spanledger.benchmarks.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.benchmarks.server.Client;
import io.spanledger.benchmarks.server.Server;
import io.spanledger.benchmarks.workload.AgentWorkload;
import io.spanledger.benchmarks.workload.SentTrace;
import io.spanledger.benchmarks.workload.Totals;
import io.spanledger.benchmarks.workload.Workload;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** A project on a server, and all that it has been sent. */
public record Project(Server server, String id, List<SentTrace> traces) {
    private static final AtomicLong ASKED = new AtomicLong();

    public static Project create(Server server, String name) throws IOException, InterruptedException {
        return new Project(server, server.createProject(name), List.of());
    }

    /** A time before all spans, and never the same twice, so that no cache knows a request that has it. */
    public static Instant freshBound() {
        return Instant.now()
                .truncatedTo(ChronoUnit.DAYS)
                .minus(AgentWorkload.PERIOD)
                .minus(Duration.ofDays(1))
                .minusSeconds(ASKED.incrementAndGet());
    }

    /** Keeps the traces in order of time. */
    Project plus(Workload workload) {
        return new Project(
                server,
                id,
                Stream.concat(traces.stream(), workload.traces().stream())
                        .sorted(Comparator.comparingLong(SentTrace::startNanos))
                        .toList());
    }

    public Totals totals() {
        return Totals.of(traces);
    }

    /** A route of the SideSeat API. */
    JsonNode otel(String route) throws IOException, InterruptedException {
        return server.client().get("/project/" + id + "/otel" + route);
    }

    public long readableSpans() throws IOException, InterruptedException {
        return Client.number(otel("/spans?limit=1"), "/meta/total_items");
    }

    /** Fails unless the traces in the native API add up to exactly what was sent. */
    public void verifyTotals() throws IOException, InterruptedException {
        Totals expected = totals();
        Totals stored = Totals.NONE;
        String cursor = "";
        JsonNode page;
        do {
            page = server.client().get("/traces?fields=span_count,usage&limit=1000&project_id=" + id + cursor);
            for (JsonNode row : page.path("data")) {
                stored = stored.plus(new Totals(
                        1,
                        Client.number(row, "/span_count"),
                        Client.number(row, "/usage/prompt_tokens"),
                        Client.number(row, "/usage/completion_tokens")));
            }
            cursor =
                    "&cursor=" + URLEncoder.encode(page.at("/pagination/cursor").asText(), UTF_8);
        } while (page.at("/pagination/has_more").asBoolean()
                && !page.path("data").isEmpty()
                && stored.traces() <= expected.traces());
        if (!stored.equals(expected)) {
            throw new IOException("The project " + id + " was sent " + expected + ", but holds " + stored + ".");
        }
    }
}
