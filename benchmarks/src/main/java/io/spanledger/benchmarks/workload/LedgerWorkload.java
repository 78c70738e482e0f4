package io.spanledger.benchmarks.workload;

import static io.spanledger.benchmarks.workload.Otlp.attribute;

import com.google.protobuf.ByteString;
import io.opentelemetry.proto.trace.v1.Span;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;

/** Model calls without any text, which fill the ledger quickly. Models, users and sessions are as in the agent workload. */
public final class LedgerWorkload {
    public static final Duration PERIOD = Duration.ofDays(90);
    public static final String CUSTOMER_ATTRIBUTE = "app.customer_id";

    private static final int CUSTOMERS = 1_000;
    private static final int CALLS_PER_TRACE = 3;
    private static final int CALLS_PER_SESSION = 12;
    private static final int CALLS_PER_REQUEST = 1_536;

    private LedgerWorkload() {}

    public static Workload generate(long seed, int calls, Instant end) {
        SplittableRandom random = new SplittableRandom(seed);
        long first = ChronoUnit.NANOS.between(Instant.EPOCH, end.minus(PERIOD));
        List<byte[]> requests = new ArrayList<>();
        List<SentTrace> traces = new ArrayList<>();
        List<Span> batch = new ArrayList<>();
        for (int call = 0; call < calls; call += CALLS_PER_TRACE) {
            int session = call / CALLS_PER_SESSION;
            SplittableRandom ofSession = new SplittableRandom(seed + 31L * session);
            Model model = Model.ALL.get(ofSession.nextInt(Model.ALL.size()));
            String user = "user-" + ofSession.nextInt(AgentWorkload.USERS);
            String customer = "customer-" + ofSession.nextInt(CUSTOMERS);
            ByteString traceId = id(random, 16);
            Totals totals = new Totals(1, 0, 0, 0);
            for (int i = call; i < Math.min(calls, call + CALLS_PER_TRACE); i++) {
                long start = first + PERIOD.toNanos() / calls * i;
                int in = random.nextInt(500, 5_000);
                int out = random.nextInt(20, 800);
                totals = totals.plus(new Totals(0, 1, in, out));
                batch.add(Span.newBuilder()
                        .setTraceId(traceId)
                        .setSpanId(id(random, 8))
                        .setName("chat")
                        .setStartTimeUnixNano(start)
                        .setEndTimeUnixNano(start + (long) (1.5e9 * Math.exp(0.7 * random.nextGaussian())))
                        .addAttributes(attribute("gen_ai.operation.name", "chat"))
                        .addAttributes(attribute("gen_ai.provider.name", model.provider()))
                        .addAttributes(attribute("gen_ai.request.model", model.name()))
                        .addAttributes(attribute("gen_ai.usage.input_tokens", in))
                        .addAttributes(attribute("gen_ai.usage.output_tokens", out))
                        .addAttributes(attribute("user.id", user))
                        .addAttributes(attribute(CUSTOMER_ATTRIBUTE, customer))
                        .addAttributes(attribute("session.id", "session-" + session))
                        .build());
            }
            traces.add(new SentTrace(
                    HexFormat.of().formatHex(traceId.toByteArray()),
                    first + PERIOD.toNanos() / calls * call,
                    user,
                    totals,
                    0));
            if (batch.size() >= CALLS_PER_REQUEST || call + CALLS_PER_TRACE >= calls) {
                requests.add(Otlp.request(batch));
                batch.clear();
            }
        }
        return new Workload(requests, traces);
    }

    private static ByteString id(SplittableRandom random, int length) {
        byte[] id = new byte[length];
        random.nextBytes(id);
        return ByteString.copyFrom(id);
    }
}
