package io.spanledger.benchmarks.measure;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.benchmarks.server.Client;
import io.spanledger.benchmarks.server.Poll;
import io.spanledger.benchmarks.workload.Workload;
import java.io.IOException;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Measures exports and the WebSocket. */
public final class ExportAndStreamRates {
    private static final int SUBSCRIBERS = 200;
    private static final Duration TIMEOUT = Duration.ofMinutes(1);

    private final Client client;
    private final Report report;

    public ExportAndStreamRates(Client client, Report report) {
        this.client = client;
        this.report = report;
    }

    public void export(String project, long traces, String format) throws IOException, InterruptedException {
        long begun = System.nanoTime();
        String job = "/export/jobs/"
                + client.post("/export/traces", Map.of("project_id", project, "format", format))
                        .at("/data/job_id")
                        .asText();
        Poll.until(
                "the export has ended",
                Duration.ofMillis(200),
                Duration.ofMinutes(20),
                () -> !client.get(job).at("/data/status").asText().equals("processing"));
        double seconds = Samples.millisSince(begun) / 1e3;
        JsonNode ended = client.get(job);
        if (Client.number(ended, "/data/record_count") != traces) {
            throw new IOException("The export should have " + traces + " traces: " + ended);
        }
        report.line(
                "Export as " + format,
                "%,d traces in %.1f s, %,.0f MB",
                traces,
                seconds,
                Client.number(ended, "/data/file_size_bytes") / 1e6);
    }

    /** From sending each trace until the last subscriber has heard of it. */
    public void stream(String project, List<Workload> singleTraces) throws IOException, InterruptedException {

        Map<String, CountDownLatch> awaited =
                new ConcurrentHashMap<>(Map.of("subscription_confirmed", new CountDownLatch(SUBSCRIBERS)));
        List<WebSocket> sockets = Stream.generate(() -> client.socket(new Counter(awaited)))
                .limit(SUBSCRIBERS)
                .toList();
        try {
            sockets.forEach(socket -> socket.sendText(
                            "{\"action\": \"subscribe\", \"channel\": \"traces\", \"filters\": {\"project_id\": \""
                                    + project + "\"}}",
                            true)
                    .join());
            await(awaited, "subscription_confirmed");
            List<Double> millis = new ArrayList<>();
            for (Workload single : singleTraces) {
                String id = single.traces().get(0).id();
                awaited.put(id, new CountDownLatch(SUBSCRIBERS));
                long begun = System.nanoTime();
                Load.deliver(client, project, single.requests().get(0));
                await(awaited, id);
                millis.add(Samples.millisSince(begun));
            }
            Samples samples = new Samples(millis);
            report.line(
                    "Heard by " + SUBSCRIBERS + " subscribers",
                    "median %.0f ms, worst of %d %.0f ms",
                    samples.median(),
                    millis.size(),
                    samples.max());
        } finally {
            sockets.forEach(WebSocket::abort);
        }
    }

    private static void await(Map<String, CountDownLatch> awaited, String word)
            throws IOException, InterruptedException {
        if (!requireNonNull(awaited.get(word)).await(TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
            throw new IOException("Not every subscriber got a message with " + word + ".");
        }
        awaited.remove(word);
    }

    private record Counter(Map<String, CountDownLatch> awaited, StringBuilder message) implements WebSocket.Listener {
        Counter(Map<String, CountDownLatch> awaited) {
            this(awaited, new StringBuilder());
        }

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            message.append(text);
            if (last) {
                awaited.forEach((word, latch) -> {
                    if (message.indexOf(word) >= 0) {
                        latch.countDown();
                    }
                });
                message.setLength(0);
            }
            socket.request(1);
            return null;
        }
    }
}
