package io.spanledger.benchmarks.workload;

import static io.spanledger.benchmarks.workload.Otlp.attribute;

import com.google.protobuf.ByteString;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A chat in which each turn is a trace with one model call, which resends all that was said before. */
public final class LongSession {
    private static final int REQUEST_BYTES = 3 << 20;
    private static final long SECOND = 1_000_000_000;

    private final String id;
    private final long salt;
    private final long startNanos;
    private final List<String> messages = new ArrayList<>();

    public LongSession(Random random, int turns, Instant end) {
        id = "session-of-" + turns;
        salt = random.nextLong();
        startNanos = (end.getEpochSecond() - turns) * SECOND;
        TextGenerator text = new TextGenerator(random);
        messages.add(text.text(500));
        for (int turn = 0; turn < turns; turn++) {
            messages.add(text.text(100));
            messages.add(text.text(150));
        }
    }

    /** Takes the requests one by one, since all of them may be larger than the memory. */
    public interface RequestSink {
        void accept(byte[] request) throws IOException, InterruptedException;
    }

    public String id() {
        return id;
    }

    public int turns() {
        return messages.size() / 2;
    }

    /** The instructions, and then each question and its answer. */
    public List<String> messages() {
        return messages;
    }

    public void export(RequestSink sink) throws IOException, InterruptedException {
        StringBuilder history = new StringBuilder("[").append(message("system", 0));
        List<Span> batch = new ArrayList<>();
        int bytes = 0;
        for (int turn = 0; turn < turns(); turn++) {
            history.append(',').append(message("user", 2 * turn + 1));
            batch.add(call(turn, history + "]"));
            history.append(',').append(message("assistant", 2 * turn + 2));
            bytes += history.length();
            if (bytes >= REQUEST_BYTES || turn == turns() - 1) {
                sink.accept(Otlp.request(batch));
                batch.clear();
                bytes = 0;
            }
        }
    }

    private String message(String role, int index) {
        return Messages.message(role, Messages.text(messages.get(index))).toString();
    }

    private Span call(int turn, String input) {
        ByteString traceId = ByteString.copyFrom(
                ByteBuffer.allocate(16).putLong(salt).putLong(turn + 1L).flip());
        return Span.newBuilder()
                .setTraceId(traceId)
                .setSpanId(traceId.substring(8))
                .setName("chat gpt-4o")
                .setStartTimeUnixNano(startNanos + turn * SECOND)
                .setEndTimeUnixNano(startNanos + turn * SECOND + SECOND / 2)
                .addAttributes(attribute("session.id", id))
                .addAttributes(attribute("gen_ai.operation.name", "chat"))
                .addAttributes(attribute("gen_ai.request.model", "gpt-4o"))
                .addAttributes(attribute("gen_ai.usage.input_tokens", input.length() / 4))
                .addAttributes(attribute("gen_ai.usage.output_tokens", 40))
                .addAttributes(attribute("gen_ai.input.messages", input))
                .addAttributes(attribute(
                        "gen_ai.output.messages",
                        Messages.list(Messages.output("stop", Messages.text(messages.get(2 * turn + 2))))
                                .toString()))
                .build();
    }
}
