package io.spanledger.model.conversation;

import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.content.Side;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.SpanType;
import java.util.List;
import java.util.Set;

/**
 * What went into one span and what came out of it. A tool's input is its call, and its output the result.
 *
 * @param fromPlainValues the sides that were not sent as messages, but made of other values
 */
public record Exchange(List<Message> input, List<Message> output, Set<Side> fromPlainValues) {
    /** Takes the span's log records in the order in which they were written. */
    public static Exchange of(SentSpan span, List<LogRecord> logs) {
        Dialects.Result reading = Dialects.read(span);
        ContentSources sources = new ContentSources(span, reading.contentKeys(), logs);
        return reading.facts().type() == SpanType.TOOL
                ? ToolExchange.of(span, sources, reading.facts().failed())
                : new ExchangeReader(sources, reading.facts()).read();
    }

    List<Message> side(Side side) {
        return side == Side.INPUT ? input : output;
    }
}
