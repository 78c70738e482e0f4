package io.spanledger.query.sideseat;

import io.spanledger.model.conversation.ConversationEntry;
import io.spanledger.model.conversation.Message;
import io.spanledger.model.conversation.Role;
import io.spanledger.query.request.CaseSensitive;
import io.spanledger.query.request.Default;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Which messages of a conversation a caller asks for. */
public record MessageFilter(
        @Schema(description = "The start of the time range, included.") @Nullable
        Instant fromTimestamp,

        @Schema(description = "The end of the time range, not included.") @Nullable
        Instant toTimestamp,

        @Schema(description = "Only messages in any of these roles.") @CaseSensitive
        List<Role> role,

        @Schema(description = "Whether to keep tool calls and their results.") @Default("true")
        boolean includeToolMessages) {

    public static final MessageFilter ALL = new MessageFilter(null, null, List.of(), true);

    /** A message keeps its index within its span, whatever is left out before it. */
    public List<SideSeatMessage> select(List<ConversationEntry> entries) {
        List<SideSeatMessage> messages = new ArrayList<>();
        Map<List<Object>, Integer> countBySpan = new HashMap<>();
        for (ConversationEntry entry : entries) {
            int index = countBySpan.merge(
                            List.of(entry.turn().traceId(), entry.turn().spanId()), 1, Integer::sum)
                    - 1;
            if (isWanted(entry)) {
                messages.add(SideSeatMessage.of(entry, index, includeToolMessages));
            }
        }
        return messages;
    }

    boolean overlaps(Instant start, Instant end) {
        return (toTimestamp == null || start.isBefore(toTimestamp))
                && (fromTimestamp == null || !end.isBefore(fromTimestamp));
    }

    boolean isWanted(ConversationEntry entry) {
        Message message = entry.message();
        return overlaps(entry.time(), entry.time())
                && (role.isEmpty() || role.contains(message.role()))
                && (includeToolMessages
                        || (message.role() != Role.TOOL && !message.content().isEmpty()));
    }
}
