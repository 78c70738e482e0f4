package io.spanledger.benchmarks.measure;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.benchmarks.server.Client;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.StreamSupport;

/** Times the reads of the ledger, uncached and cached, and checks that each accounts for every call. */
public final class CostReads {
    private static final int WARM_UP = 60;
    private static final int TIMED = 30;

    private final Client client;
    private final Report report;

    public CostReads(Client client, Report report) {
        this.client = client;
        this.report = report;
    }

    /** The range covers all calls. It starts within a day, as one that is relative to now does. */
    public void measure(String project, long calls, Duration period) throws IOException, InterruptedException {
        String range = "&project_id=" + project + "&to=" + Instant.now() + "&from=";
        Instant from = Instant.now().minus(period).minus(Duration.ofHours(1));
        measure(
                "cost summary",
                "/costs/summary?" + range,
                from,
                calls,
                data -> sum(data.path("trend").findValues("requests")));
        measure(
                "attribution by user",
                "/costs/attribution?attribute_by=user" + range,
                from,
                calls,
                data -> data.path("request_count").asLong());
        measure(
                "attribution by customer in Asia/Kolkata",
                "/costs/attribution?attribute_by=customer&timezone=Asia/Kolkata" + range,
                from,
                calls,
                data -> data.path("request_count").asLong());
        // The later half of the range is compared with the earlier one.
        measure(
                "change",
                "/costs/change?" + range,
                from.plus(period.dividedBy(2)),
                calls,
                data -> data.at("/current/request_count").asLong()
                        + data.at("/previous/request_count").asLong());
        measure(
                "daily series",
                "/metrics?metrics=cost_usd,request_count,token_usage,latency&interval=1d" + range,
                from,
                calls,
                data -> sum(data.at("/metrics/request_count/values")));
    }

    private void measure(String label, String route, Instant from, long calls, ToLongFunction<JsonNode> counted)
            throws IOException, InterruptedException {
        Map<Boolean, List<Double>> millis = Map.of(false, new ArrayList<>(), true, new ArrayList<>());
        for (int i = 0; i < WARM_UP + TIMED; i++) {
            for (boolean cached : List.of(false, true)) {
                long begun = System.nanoTime();
                JsonNode reply = client.get(route + from.minusMillis(i));
                if (i >= WARM_UP) {
                    requireNonNull(millis.get(cached)).add(Samples.millisSince(begun));
                }
                if (reply.at("/meta/cached").asBoolean() != cached
                        || counted.applyAsLong(reply.path("data")) != calls) {
                    throw new IOException(
                            "The " + label + " should have " + calls + " calls, with cached " + cached + ": " + reply);
                }
            }
        }
        report.line(
                "Read " + label + ", median",
                "%.1f ms, cached %.1f ms",
                new Samples(requireNonNull(millis.get(false))).median(),
                new Samples(requireNonNull(millis.get(true))).median());
    }

    private static long sum(Iterable<JsonNode> numbers) {
        return StreamSupport.stream(numbers.spliterator(), false)
                .mapToLong(JsonNode::asLong)
                .sum();
    }
}
