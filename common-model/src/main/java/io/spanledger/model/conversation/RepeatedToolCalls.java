package io.spanledger.model.conversation;

import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.span.SpanType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * A coding agent reports a tool call twice, in different traces: as a log record with its arguments and its result, and
 * as a span that has only its name and id.
 */
final class RepeatedToolCalls {
    private RepeatedToolCalls() {}

    static List<ConversationEntry> removeFrom(List<ConversationEntry> entries) {
        Map<String, UUID> traceByCall = new HashMap<>();
        for (ConversationEntry entry : entries) {
            if (!isBareCall(entry)) {
                entry.message().parts(Part.Call.class).stream()
                        .filter(call -> call.id() != null)
                        .forEach(call -> traceByCall.put(key(call), entry.turn().traceId()));
            }
        }
        return entries.stream()
                .filter(entry -> !isBareCall(entry) || !isShownElsewhere(entry, traceByCall))
                .toList();
    }

    /** Only these are ever removed. */
    static boolean isBareCall(ConversationEntry entry) {
        List<Part.Call> calls = entry.message().parts(Part.Call.class);
        return entry.turn().type() == SpanType.TOOL
                && entry.turn().exchange().output().isEmpty()
                && calls.size() == 1
                && JsonShapes.isBlank(
                        JsonShapes.parseEmbedded(TextNode.valueOf(calls.get(0).arguments())));
    }

    private static boolean isShownElsewhere(ConversationEntry entry, Map<String, UUID> traceByCall) {
        UUID trace = traceByCall.get(key(entry.message().parts(Part.Call.class).get(0)));
        return trace != null && !trace.equals(entry.turn().traceId());
    }

    private static String key(Part.Call call) {
        return call.name() + '/' + call.id();
    }
}
