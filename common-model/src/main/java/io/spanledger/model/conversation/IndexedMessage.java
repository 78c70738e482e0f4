package io.spanledger.model.conversation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a transcript needs to know of a message. It is worked out once, however often the message is resent. */
final class IndexedMessage {
    final Message message;
    final ShownText text;
    final boolean hasContent;
    final List<Part.Call> calls;
    final ReplyPrefixIndex.@Nullable Candidate extendedReply;

    private final Role role;

    IndexedMessage(Message message, ShownText text, ReplyPrefixIndex replies) {
        this.message = message;
        this.text = text;
        role = message.role();
        hasContent = !message.content().isEmpty();
        calls = List.copyOf(message.parts(Part.Call.class));
        extendedReply = replies.candidate(message);
    }

    Role role() {
        return role;
    }
}
