package io.spanledger.model.conversation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The long replies shown so far. Agent frameworks append to a reply before they resend it: a stop word, a tool's result. */
final class ReplyPrefixIndex {
    /** A shorter reply may be the start of another by chance. */
    private static final int START = 48;

    /** A rest shorter than this is a marker, and says nothing. */
    private static final int MARKER = 16;

    private final Map<String, Latest> byStart = new HashMap<>();

    /** The latest reply with one start. Its length is all that most comparisons need. */
    private static final class Latest {
        private String text = "";
        private int length = Integer.MAX_VALUE;
    }

    void add(Message reply) {
        String text = reply.text().strip();
        if (text.length() >= START) {
            Latest latest = latestLike(text);
            latest.text = text;
            latest.length = text.length();
        }
    }

    /** A message that may be a reply with something appended. It remembers what it was last compared with. */
    static final class Candidate {
        private final Message message;
        private final String text;
        private final int length;
        private final Latest latest;
        private String reply = "";
        private List<Message> separated = List.of();

        private Candidate(Message message, String text, Latest latest) {
            this.message = message;
            this.text = text;
            this.latest = latest;
            length = text.length();
        }
    }

    @Nullable
    Candidate candidate(Message message) {
        String text = message.role() == Role.ASSISTANT && message.parts().size() == 1
                ? message.text().strip()
                : "";
        return text.length() > START ? new Candidate(message, text, latestLike(text)) : null;
    }

    /** The reply that the message starts with, and what was appended. Empty if it extends none. */
    List<Message> separate(Candidate candidate) {
        if (candidate.latest.length >= candidate.length) {
            return List.of();
        }
        String reply = candidate.latest.text;
        if (!reply.equals(candidate.reply)) {
            String rest = candidate.text.substring(reply.length()).strip();
            candidate.reply = reply;
            candidate.separated = !candidate.text.startsWith(reply)
                    ? List.of()
                    : (rest.length() < MARKER ? Stream.of(reply) : Stream.of(reply, rest))
                            .map(one -> candidate.message.withParts(List.of(new Part.Text(one))))
                            .toList();
        }
        return candidate.separated;
    }

    private Latest latestLike(String text) {
        return byStart.computeIfAbsent(text.substring(0, START), start -> new Latest());
    }
}
