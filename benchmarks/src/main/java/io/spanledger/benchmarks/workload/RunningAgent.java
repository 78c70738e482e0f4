package io.spanledger.benchmarks.workload;

import com.google.protobuf.ByteString;
import io.opentelemetry.proto.trace.v1.Span;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Stream;

/** An agent that keeps adding steps to one trace. A step is a model call and a tool call. Their root has not ended, and so is not sent. */
public final class RunningAgent {
    private static final int TEXT_BYTES = 300;
    private static final long SPAN_NANOS = 20_000_000;

    private final Random random;
    private final TextGenerator prose;
    private final ByteString traceId;
    private final ByteString rootId;
    private long clock = (Instant.now().toEpochMilli() - Duration.ofHours(2).toMillis()) * 1_000_000;
    private long spans;
    private long inputTokens;

    public RunningAgent(long seed) {
        random = new Random(seed);
        prose = new TextGenerator(random);
        traceId = id(16);
        rootId = id(8);
    }

    public String traceId() {
        return HexFormat.of().formatHex(traceId.toByteArray());
    }

    /** How many it has made so far. */
    public long spans() {
        return spans;
    }

    public long inputTokens() {
        return inputTokens;
    }

    /** A request with its next spans. */
    public byte[] next(int count) {
        return Otlp.request(Stream.generate(() -> spans++ % 2 == 0 ? chat() : tool())
                .limit(count)
                .toList());
    }

    private Span chat() {
        int tokens = 500 + random.nextInt(5_000);
        inputTokens += tokens;
        return span("chat")
                .addAttributes(Otlp.attribute("gen_ai.operation.name", "chat"))
                .addAttributes(
                        Otlp.attribute("gen_ai.request.model", Model.ALL.get(0).name()))
                .addAttributes(Otlp.attribute("gen_ai.response.id", "response-" + spans))
                .addAttributes(Otlp.attribute("gen_ai.usage.input_tokens", tokens))
                .addAttributes(Otlp.attribute("gen_ai.usage.output_tokens", 1 + random.nextInt(300)))
                .addAttributes(Otlp.attribute("gen_ai.input.messages", message("user")))
                .addAttributes(Otlp.attribute("gen_ai.output.messages", message("assistant")))
                .build();
    }

    private Span tool() {
        return span("execute_tool search")
                .addAttributes(Otlp.attribute("gen_ai.operation.name", "execute_tool"))
                .addAttributes(Otlp.attribute("gen_ai.tool.name", "search"))
                .addAttributes(Otlp.attribute("gen_ai.tool.call.result", prose.text(TEXT_BYTES)))
                .build();
    }

    private String message(String role) {
        return Messages.list(Messages.message(role, Messages.text(prose.text(TEXT_BYTES))))
                .toString();
    }

    private Span.Builder span(String name) {
        clock += SPAN_NANOS;
        return Span.newBuilder()
                .setTraceId(traceId)
                .setSpanId(id(8))
                .setParentSpanId(rootId)
                .setName(name)
                .setStartTimeUnixNano(clock - SPAN_NANOS)
                .setEndTimeUnixNano(clock);
    }

    private ByteString id(int length) {
        byte[] id = new byte[length];
        random.nextBytes(id);
        return ByteString.copyFrom(id);
    }
}
