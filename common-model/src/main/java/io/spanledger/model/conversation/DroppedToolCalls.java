package io.spanledger.model.conversation;

import io.spanledger.model.span.SpanType;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * OpenLLMetry's JavaScript tracer of LangChain keeps only the text of a model's reply, and names a tool after its
 * class. The calls are still in the message that the step beside the model call passes on.
 */
final class DroppedToolCalls {
    /** The tracer's spans start at whole milliseconds, so their ends are as uncertain. */
    private static final Duration CLOCK_ERROR = Duration.ofMillis(2);

    private DroppedToolCalls() {}

    /** Whether the shape of the trace allows for such calls, whatever its spans hold. */
    static boolean mayBeIn(List<Turn> turns) {
        Set<Long> aboveSteps = turns.stream()
                .filter(turn -> turn.type() == SpanType.CHAIN)
                .map(Turn::parentSpanId)
                .collect(Collectors.toSet());
        return turns.stream()
                .anyMatch(turn -> turn.type() == SpanType.GENERATION && aboveSteps.contains(turn.parentSpanId()));
    }

    /** The turns of one trace, with such calls put back. */
    static List<Turn> restore(List<Turn> turns) {
        NavigableMap<Instant, Turn> callsByEnd = new TreeMap<>();
        turns.stream()
                .filter(turn -> turn.type() == SpanType.GENERATION)
                .forEach(turn -> callsByEnd.put(turn.end(), turn));
        Map<Long, Message> replies = new HashMap<>();
        Map<String, Part.Call> calls = new HashMap<>();
        for (Turn step : turns) {
            List<Message> output = step.exchange().output();
            Map.Entry<Instant, Turn> last = callsByEnd.floorEntry(step.end().plus(CLOCK_ERROR));
            if (step.type() == SpanType.CHAIN && !output.isEmpty() && last != null) {
                Message reply = output.get(output.size() - 1);
                if (isFullReplyOf(last.getValue(), step, reply)) {
                    replies.putIfAbsent(last.getValue().spanId(), reply);
                    reply.parts(Part.Call.class).forEach(call -> calls.put(call.id(), call));
                }
            }
        }
        return replies.isEmpty()
                ? turns
                : turns.stream().map(turn -> restored(turn, replies, calls)).toList();
    }

    private static boolean isFullReplyOf(Turn call, Turn step, Message reply) {
        List<Message> kept = call.exchange().output();
        return call.parentSpanId() == step.parentSpanId()
                && !call.failed()
                && !call.start().isBefore(step.start().minus(CLOCK_ERROR))
                && !reply.parts(Part.Call.class).isEmpty()
                && kept.stream()
                        .allMatch(message -> message.parts(Part.Call.class).isEmpty()
                                && message.text().equals(reply.text()));
    }

    private static Turn restored(Turn turn, Map<Long, Message> replies, Map<String, Part.Call> calls) {
        Exchange sent = turn.exchange();
        Message reply = replies.get(turn.spanId());
        if (reply != null) {
            return turn.withExchange(new Exchange(sent.input(), List.of(reply), Set.of()));
        }
        if (turn.type() != SpanType.TOOL) {
            return turn;
        }
        String id = sent.input().get(0).parts(Part.Call.class).get(0).id();
        Part.Call call = id == null ? null : calls.get(id);
        return call == null
                ? turn
                : turn.withExchange(new Exchange(
                        List.of(Message.of(Role.ASSISTANT, List.of(call))),
                        sent.output().stream()
                                .map(result -> result.answering(call))
                                .toList(),
                        Set.of()));
    }
}
