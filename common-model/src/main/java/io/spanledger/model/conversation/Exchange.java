package io.spanledger.model.conversation;

import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.content.Side;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.SpanType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What went into one span and what came out of it. A tool's input is its call, and its output the result.
 *
 * @param fromPlainValues the sides that were not sent as messages, but made of other values
 */
public record Exchange(List<Message> input, List<Message> output, Set<Side> fromPlainValues) {
    public static final Exchange NONE = new Exchange(List.of(), List.of(), Set.of());

    /** Takes the span's log records in the order in which they were written. */
    public static Exchange of(SentSpan span, List<LogRecord> logs) {
        return of(span, logs, Map.of(), null);
    }

    /** Takes the attributes that are abridged or parsed already, by their keys, and the items of earlier spans. */
    static Exchange of(
            SentSpan span, List<LogRecord> logs, Map<String, StoredList.Value> lists, @Nullable ItemCache items) {
        Dialects.Result reading = Dialects.read(span);
        ContentSources sources = new ContentSources(span, reading.contentKeys(), logs, lists, items);
        return reading.facts().type() == SpanType.TOOL
                ? ToolExchange.of(span, sources, reading.facts().failed())
                : new ExchangeReader(sources, reading.facts()).read();
    }

    /** For a span that was read without these sides. A call's name outlasts its arguments, which must not look empty. */
    public Exchange withHidden(Set<Side> hidden) {
        return new Exchange(
                hidden.contains(Side.INPUT) ? withHiddenArguments(input) : input,
                hidden.contains(Side.OUTPUT) ? withHiddenArguments(output) : output,
                fromPlainValues);
    }

    private static List<Message> withHiddenArguments(List<Message> messages) {
        return messages.stream()
                .map(message -> message.withParts(message.parts().stream()
                        .map(part -> part instanceof Part.Call call
                                        && call.arguments().equals(Part.Call.NO_ARGUMENTS)
                                ? new Part.Call(call.id(), call.name(), call.arguments(), true)
                                : part)
                        .toList()))
                .toList();
    }

    List<Message> side(Side side) {
        return side == Side.INPUT ? input : output;
    }
}
