package io.spanledger.model.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.content.Side;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.text.Json;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A span's input or output as one string, for the APIs that have no messages. */
public final class RawContent {
    private RawContent() {}

    /** As it was sent, if it was sent in one piece; otherwise its messages as JSON. Null if there is none. */
    public static @Nullable String of(SentSpan span, List<LogRecord> logs, Side side) {
        ContentSources sources = new ContentSources(span, Dialects.read(span).contentKeys(), logs);
        Optional<JsonNode> best = Stream.of(ValueType.TEXT, ValueType.MESSAGES)
                .flatMap(holds -> sources.values(side, holds).stream())
                .findFirst();
        if (best.isPresent() && !best.get().isArray()) {
            return JsonShapes.asText(PlainValues.untyped(best.get()));
        }
        List<Message> messages = Exchange.of(span, logs).side(side);
        return messages.isEmpty() ? null : Json.text(ChatMessage.of(messages));
    }
}
