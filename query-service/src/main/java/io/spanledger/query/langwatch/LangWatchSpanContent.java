package io.spanledger.query.langwatch;

import io.spanledger.model.content.Side;
import io.spanledger.model.conversation.ChatMessage;
import io.spanledger.model.conversation.Message;
import io.spanledger.model.conversation.RawContent;
import io.spanledger.model.span.SpanType;
import io.spanledger.query.read.StoredSpan;
import io.spanledger.store.catalog.SpanFields;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The input or the output of a span: a model's messages, or any other text. */
public sealed interface LangWatchSpanContent {
    record LangWatchChatMessages(
            @Schema(enumeration = "chat_messages") String type, List<ChatMessage> value)
            implements LangWatchSpanContent {}

    record LangWatchText(@Schema(enumeration = "text") String type, String value) implements LangWatchSpanContent {}

    /** Null if the span has none. */
    static @Nullable LangWatchSpanContent of(StoredSpan span, Side side, List<Message> messages) {
        if (span.row().text(SpanFields.TYPE).equals(SpanType.GENERATION.key()) && !messages.isEmpty()) {
            return new LangWatchChatMessages("chat_messages", ChatMessage.of(messages));
        }
        String text = RawContent.of(span.sent(), span.logs(), side);
        return text == null ? null : new LangWatchText("text", text);
    }
}
