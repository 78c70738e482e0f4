package io.spanledger.model.conversation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The long replies shown so far. Agent frameworks append to a reply before they resend it: a stop word, a tool's result. */
final class ReplyPrefixIndex {
    /** A shorter reply may be the start of another by chance. */
    private static final int START = 48;

    /** A rest shorter than this is a marker, and says nothing. */
    private static final int MARKER = 16;

    private final Map<String, String> byStart = new HashMap<>();

    void add(Message reply) {
        String text = reply.text().strip();
        if (text.length() >= START) {
            byStart.put(text.substring(0, START), text);
        }
    }

    /** The message as the reply that it starts with and what was appended, or else as it is. */
    Stream<Message> separate(Message message) {
        String text = message.text().strip();
        String reply = message.role() == Role.ASSISTANT && text.length() > START
                ? byStart.get(text.substring(0, START))
                : null;
        if (reply == null
                || reply.length() >= text.length()
                || !text.startsWith(reply)
                || message.parts().size() > 1) {
            return Stream.of(message);
        }
        String rest = text.substring(reply.length()).strip();
        return (rest.length() < MARKER ? Stream.of(reply) : Stream.of(reply, rest))
                .map(one -> message.withParts(List.of(new Part.Text(one))));
    }
}
