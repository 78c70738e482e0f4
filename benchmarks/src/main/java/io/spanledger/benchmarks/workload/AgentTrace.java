package io.spanledger.benchmarks.workload;

import static io.spanledger.benchmarks.workload.Otlp.attribute;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import io.opentelemetry.proto.trace.v1.Span;
import io.opentelemetry.proto.trace.v1.Span.SpanKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/** One trace: the agent retrieves, calls two tools, one of which makes an HTTP call, and answers the user. */
final class AgentTrace {
    static final int SPANS = 8;
    static final Duration DURATION = Duration.ofSeconds(8);

    private static final int QUESTION_BYTES = 300;
    private static final int ANSWER_BYTES = 600;
    private static final int RESULT_BYTES = 1_000;
    private static final int BYTES_PER_TOKEN = 4;

    /** The longest that each of the six steps below the root takes. */
    private static final long MAX_STEP_NANOS = DURATION.toNanos() / 6;

    private final Session session;
    private final Random random;
    private final TextGenerator prose;
    private final ByteString traceId;
    private final ByteString rootId;
    private final List<Span> spans = new ArrayList<>();
    private final AgentWorkload.Shape shape;
    private final long start;
    private int answerHash;
    private long clock;
    private long inputTokens;
    private long outputTokens;

    private AgentTrace(Session session, Random random, long endNanos, AgentWorkload.Shape shape) {
        this.shape = shape;
        this.session = session;
        this.random = random;
        prose = new TextGenerator(random);
        traceId = id(16);
        rootId = id(8);
        start = endNanos - DURATION.toNanos();
        clock = start;
    }

    /** Plays the session's next turn, which ends at the given time. */
    static AgentTrace play(Session session, Random random, long endNanos, AgentWorkload.Shape shape) {
        AgentTrace turn = new AgentTrace(session, random, endNanos, shape);
        turn.play(endNanos);
        if (shape == AgentWorkload.Shape.FAILING) {
            turn.spans.replaceAll(Failures::applyTo);
        }
        return turn;
    }

    /** In the order in which they end, as an SDK exports them. */
    List<Span> spans() {
        return spans;
    }

    SentTrace summary() {
        return new SentTrace(
                HexFormat.of().formatHex(traceId.toByteArray()),
                start,
                session.userId(),
                new Totals(1, spans.size(), inputTokens, outputTokens),
                answerHash);
    }

    private void play(long endNanos) {
        session.history().add(Messages.message("user", Messages.text(prose.text(QUESTION_BYTES))));
        retrieve();
        spans.add(useTool("search"));
        Span fetch = useTool("fetch");
        spans.add(httpCall(fetch));
        spans.add(fetch);
        answer();
        spans.add(span("invoke_agent support", SpanKind.SPAN_KIND_INTERNAL)
                .setSpanId(rootId)
                .setStartTimeUnixNano(start)
                .setEndTimeUnixNano(endNanos)
                .addAttributes(attribute("gen_ai.operation.name", "invoke_agent"))
                .addAttributes(attribute("gen_ai.agent.name", "support"))
                .addAttributes(attribute("session.id", session.id()))
                .addAttributes(attribute("user.id", session.userId()))
                .build());
    }

    /** Its document is not resent, and starts with a word that no other trace has. */
    private void retrieve() {
        String word = SentTrace.uniqueWord(HexFormat.of().formatHex(traceId.toByteArray()));
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put("content", word + " " + prose.text(RESULT_BYTES - word.length() - 1));
        spans.add(step("retrieval manuals", SpanKind.SPAN_KIND_CLIENT)
                .addAttributes(attribute("gen_ai.operation.name", "retrieval"))
                .addAttributes(attribute(
                        "gen_ai.retrieval.documents", Messages.list(document).toString()))
                .build());
    }

    /** Lets the model ask for a tool, and returns the tool's span. The model's reasoning is not resent. */
    private Span useTool(String tool) {
        String callId = "c" + session.history().size();
        ObjectNode call = Messages.toolCall(callId, tool);
        chat(Messages.output("tool_call", Messages.reasoning(prose.text(ANSWER_BYTES)), call));
        String result = prose.text(RESULT_BYTES);
        session.history()
                .add(Messages.message("assistant", call))
                .add(Messages.message("tool", Messages.toolResponse(callId, result)));
        return step("execute_tool " + tool, SpanKind.SPAN_KIND_INTERNAL)
                .addAttributes(attribute("gen_ai.operation.name", "execute_tool"))
                .addAttributes(attribute("gen_ai.tool.name", tool))
                .addAttributes(attribute("gen_ai.tool.call.id", callId))
                .addAttributes(attribute("gen_ai.tool.call.result", result))
                .build();
    }

    private Span httpCall(Span tool) {
        return span("GET", SpanKind.SPAN_KIND_CLIENT)
                .setSpanId(id(8))
                .setParentSpanId(tool.getSpanId())
                .setStartTimeUnixNano(tool.getStartTimeUnixNano())
                .setEndTimeUnixNano(tool.getEndTimeUnixNano())
                .addAttributes(attribute("http.request.method", "GET"))
                .addAttributes(attribute("url.full", "https://shop.example/orders/" + random.nextInt(1_000_000)))
                .addAttributes(attribute("http.response.status_code", 200))
                .build();
    }

    private void answer() {
        String words = prose.text(ANSWER_BYTES);
        answerHash = words.hashCode();
        ObjectNode answer = Messages.text(words);
        chat(Messages.output("stop", answer));
        session.history().add(Messages.message("assistant", answer));
    }

    private void chat(ObjectNode reply) {
        String instructions = resent(Messages.list(Messages.text(session.systemPrompt())));
        String input = resent(session.history());
        String output = Messages.list(reply).toString();
        int in = tokens(instructions.length() + input.length());
        int out = tokens(output.length());
        inputTokens += in;
        outputTokens += out;
        spans.add(step("chat " + session.model().name(), SpanKind.SPAN_KIND_CLIENT)
                .addAttributes(attribute("gen_ai.operation.name", "chat"))
                .addAttributes(attribute("gen_ai.provider.name", session.model().provider()))
                .addAttributes(attribute("gen_ai.request.model", session.model().name()))
                .addAttributes(attribute("gen_ai.usage.input_tokens", in))
                .addAttributes(attribute("gen_ai.usage.output_tokens", out))
                .addAttributes(attribute("gen_ai.system_instructions", instructions))
                .addAttributes(attribute("gen_ai.input.messages", input))
                .addAttributes(attribute("gen_ai.output.messages", output))
                .build());
    }

    /** The messages as they are, or else with other words of the same length in the place of their texts. */
    private String resent(ArrayNode messages) {
        if (shape != AgentWorkload.Shape.NEVER_REPEATING) {
            return messages.toString();
        }
        ArrayNode reworded = messages.deepCopy();
        for (String member : List.of("content", "response")) {
            for (JsonNode part : reworded.findParents(member)) {
                ((ObjectNode) part)
                        .put(member, prose.text(part.path(member).asText().length()));
            }
        }
        return reworded.toString();
    }

    /** Varied, so that one call lost and another counted twice do not cancel out in the totals. */
    private int tokens(int bytes) {
        return bytes / BYTES_PER_TOKEN + random.nextInt(32);
    }

    /** A child of the root that starts where the last one ended. */
    private Span.Builder step(String name, SpanKind kind) {
        long begin = clock;
        clock += random.nextLong(MAX_STEP_NANOS / 10, MAX_STEP_NANOS);
        return span(name, kind)
                .setSpanId(id(8))
                .setParentSpanId(rootId)
                .setStartTimeUnixNano(begin)
                .setEndTimeUnixNano(clock);
    }

    private Span.Builder span(String name, SpanKind kind) {
        return Span.newBuilder().setTraceId(traceId).setName(name).setKind(kind);
    }

    private ByteString id(int length) {
        byte[] id = new byte[length];
        random.nextBytes(id);
        return ByteString.copyFrom(id);
    }
}
