package io.spanledger.query.sideseat;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.spanledger.model.content.Side;
import io.spanledger.model.conversation.ChatMessage;
import io.spanledger.model.conversation.ConversationEntry;
import io.spanledger.model.conversation.Role;
import io.spanledger.model.conversation.Turn;
import io.spanledger.model.otlp.Ids;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A message of a conversation, with the span that first had it. */
public record SideSeatMessage(
        @JsonUnwrapped ChatMessage message,
        UUID traceId,
        String spanId,

        @Schema(description = "Its place among the messages of its span, from 0.")
        int eventIndex,

        Instant timestamp,
        @JsonUnwrapped @Nullable SideSeatModelCall call,
        @JsonUnwrapped @Nullable SideSeatSpanFailure failure) {
    /** Only a model's reply has it. */
    public record SideSeatModelCall(@Nullable String model, long tokens) {}

    /** Only the messages of a span that failed have it. */
    public record SideSeatSpanFailure(@Nullable String errorMessage) {}

    static SideSeatMessage of(ConversationEntry entry, int index, boolean withToolCalls) {
        Turn turn = entry.turn();
        ChatMessage chat = ChatMessage.of(entry.message());
        boolean isReply = entry.side() == Side.OUTPUT && chat.role() == Role.ASSISTANT;
        return new SideSeatMessage(
                new ChatMessage(
                        chat.role(),
                        chat.content(),
                        chat.reasoning(),
                        chat.name(),
                        withToolCalls ? chat.toolCalls() : null,
                        chat.toolCallId(),
                        chat.finishReason(),
                        turn.failed() || entry.message().failed()),
                turn.traceId(),
                Ids.hex(turn.spanId()),
                index,
                entry.time(),
                isReply ? new SideSeatModelCall(turn.model(), turn.tokens()) : null,
                turn.failed() ? new SideSeatSpanFailure(turn.error()) : null);
    }
}
