package io.spanledger.model.conversation;

import static java.util.stream.Collectors.joining;

import io.spanledger.model.dialect.TestExport;
import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.SpanOutline;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;

/** Writes messages in one line each, and builds the turns of a conversation. */
final class TestTurns {
    private static final AtomicInteger TRACES = new AtomicInteger();

    private TestTurns() {}

    static List<String> lines(List<Message> messages) {
        return messages.stream().map(TestTurns::line).toList();
    }

    /** The conversation of a session. Each list is a trace, in which the model calls that state usage are counted. */
    @SafeVarargs
    static List<String> session(List<TestSpan>... traces) {
        Conversation conversation = new Conversation();
        for (List<TestSpan> trace : traces) {
            UUID id = new UUID(1, TRACES.incrementAndGet());
            conversation.addTrace(
                    trace.stream().map(span -> turn(id, span.sent())).toList());
        }
        return lines(
                conversation.entries().stream().map(ConversationEntry::message).toList());
    }

    /** The same for all that was exported. */
    static List<String> session(TestExport export) {
        Conversation conversation = new Conversation();
        export.traces()
                .forEach((id, spans) -> conversation.addTrace(
                        spans.stream().map(span -> turn(id, span)).toList()));
        return lines(
                conversation.entries().stream().map(ConversationEntry::message).toList());
    }

    /** A counted call. Its input is given as "role:text", or as JSON with single quotes. */
    static TestSpan call(int id, String reply, String... input) {
        return TestSpan.chat(
                        "m",
                        "gen_ai.input.messages",
                        messages(input),
                        "gen_ai.output.messages",
                        messages(reply.startsWith("{") ? reply : "assistant:" + reply))
                .tokens(1, 1)
                .id(id)
                .during(100L * id, 100L * id + 50);
    }

    static String messages(String... messages) {
        return Arrays.stream(messages)
                .map(one -> TestSpan.json(
                        one.startsWith("{") ? one : "{'role':'" + one.replaceFirst(":", "','content':'") + "'}"))
                .collect(joining(",", "[", "]"));
    }

    static Turn turn(UUID trace, SentSpan span) {
        SpanOutline outline = TestSpan.outline(span);
        return new Turn(
                trace,
                outline.spanId(),
                outline.parentSpanId(),
                outline.start(),
                outline.end(),
                outline.facts().type(),
                outline.facts().reportsUsage(),
                null,
                0,
                BigDecimal.ZERO,
                false,
                null,
                Exchange.of(span, List.of()));
    }

    private static String line(Message message) {
        return message.role().key() + ":"
                + message.parts().stream().map(TestTurns::part).collect(joining("+"));
    }

    private static String part(Part part) {
        if (part instanceof Part.Call call) {
            return call.name() + call.arguments().replace('"', '\'');
        }
        if (part instanceof Part.Media media) {
            return "<" + media.kind() + " " + media.url() + ">";
        }
        return part instanceof Part.Reasoning thought ? "(" + thought.text() + ")" : ((Part.Text) part).text();
    }
}
