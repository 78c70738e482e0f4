package io.spanledger.benchmarks.workload;

import static io.spanledger.benchmarks.workload.Otlp.attribute;

import com.google.protobuf.ByteString;
import io.opentelemetry.proto.trace.v1.Span;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** One model call for each of many users, all at about the same time. User n sends n tokens. */
public final class UserCalls {
    public static final String MODEL = "benchmark-model";
    public static final int TEAMS = 10;
    private static final int CALLS_PER_REQUEST = 2_000;

    private UserCalls() {}

    public static String user(int number) {
        return "user-" + number;
    }

    public static String team(int user) {
        return "team-" + user % TEAMS;
    }

    /** The users are numbered from 1. */
    public static List<byte[]> requests(Random random, int users, Instant start) {
        List<Integer> numbers =
                new ArrayList<>(IntStream.rangeClosed(1, users).boxed().toList());
        Collections.shuffle(numbers, random);
        long nanos = ChronoUnit.NANOS.between(Instant.EPOCH, start);
        List<byte[]> requests = new ArrayList<>();
        for (int from = 0; from < users; from += CALLS_PER_REQUEST) {
            List<Span> batch = new ArrayList<>();
            for (int i = from; i < Math.min(users, from + CALLS_PER_REQUEST); i++) {
                batch.add(call(random, numbers.get(i), nanos + 1_000L * i));
            }
            requests.add(Otlp.request(batch));
        }
        return requests;
    }

    private static Span call(Random random, int user, long startNanos) {
        byte[] id = new byte[16];
        random.nextBytes(id);
        return Span.newBuilder()
                .setTraceId(ByteString.copyFrom(id))
                .setSpanId(ByteString.copyFrom(id, 0, 8))
                .setName("chat")
                .setStartTimeUnixNano(startNanos)
                .setEndTimeUnixNano(startNanos + 1_000_000)
                .addAttributes(attribute("gen_ai.operation.name", "chat"))
                .addAttributes(attribute("gen_ai.request.model", MODEL))
                .addAttributes(attribute("gen_ai.usage.input_tokens", user))
                .addAttributes(attribute("gen_ai.usage.output_tokens", 0))
                .addAttributes(attribute("user.id", user(user)))
                .addAttributes(attribute("team", team(user)))
                .build();
    }
}
