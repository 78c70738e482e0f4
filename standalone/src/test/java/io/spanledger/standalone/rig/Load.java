package io.spanledger.standalone.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.store.testing.TestTrace;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sends traces of three spans and $0.007, and remembers those that were acknowledged. It ends by itself at the latest. */
public final class Load {
    private static final int MAX_REQUESTS = 4_000;

    private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    private final AtomicInteger refused = new AtomicInteger();
    private final List<Thread> senders;
    private volatile boolean running = true;

    public Load(Client client, String project, int threads, Duration pause) {
        senders = Stream.generate(() -> new Thread(() -> {
                    for (int i = 0; running && i < MAX_REQUESTS; i++) {
                        send(client, project);
                        LockSupport.parkNanos(pause.toNanos());
                    }
                }))
                .limit(threads)
                .toList();
        senders.forEach(Thread::start);
    }

    public void awaitMore(int traces) {
        int wanted = acknowledged.size() + traces;
        await().atMost(Duration.ofMinutes(3)).until(() -> acknowledged.size() >= wanted);
    }

    public void awaitRefusal() {
        int before = refused.get();
        await().atMost(Duration.ofMinutes(2)).until(() -> refused.get() > before);
    }

    public void stop() throws InterruptedException {
        running = false;
        for (Thread sender : senders) {
            sender.join();
        }
    }

    /** Every acknowledged span is there once, and the bill is that of the traces. */
    public void assertStored(Client client, String project) {
        client.awaitWritten();
        List<JsonNode> stored = client.list(
                "/traces?limit=1000&name=load&fields=trace_id,span_count,cost.amount&project_id=" + project);
        assertThat(stored.stream()
                        .map(row -> row.get("trace_id").asText())
                        .collect(Collectors.toSet())
                        .containsAll(acknowledged))
                .isTrue();
        assertThat(stored)
                .extracting(row -> row.get("span_count") + " " + row.at("/cost/amount"))
                .containsOnly("3 0.007");
        assertThat(client.get("/costs/summary?user=load&project_id=" + project)
                        .data()
                        .at("/total_cost/amount")
                        .decimalValue())
                .isEqualByComparingTo(new BigDecimal("0.007").multiply(BigDecimal.valueOf(stored.size())));
    }

    private void send(Client client, String project) {
        List<TestTrace> traces = Stream.generate(TestTrace::new).limit(20).toList();
        byte[] body = TestTrace.request(traces.stream()
                        .flatMap(trace -> Stream.of(
                                trace.span(1, 0, "load", "user.id", "load"),
                                trace.chat(2, 1, 1000, 100),
                                trace.chat(3, 1, 1000, 100)))
                        .toList())
                .toByteArray();
        try {
            Client.Reply reply = client.post("/otel/" + project + "/v1/traces", Client.PROTOBUF, body);
            if (reply.status() == 200) {
                traces.forEach(trace -> acknowledged.add(trace.id()));
            } else if (reply.header("Retry-After") != null) {
                refused.incrementAndGet();
            }
        } catch (UncheckedIOException away) {
            LockSupport.parkNanos(200_000_000);
        }
    }
}
