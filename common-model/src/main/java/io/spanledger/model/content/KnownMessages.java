package io.spanledger.model.content;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The messages that have been cut in one batch. An agent resends them with every call, and recognizing one costs a
 * fraction of parsing and hashing it again.
 */
final class KnownMessages {
    /** A message is looked up by this much of its start, and of the text that follows if it is shorter. */
    private static final int KEY_CHARS = 128;

    /** All are forgotten beyond this many characters, which bounds the memory. */
    static final int MAX_CHARS = 2 << 20;

    private final Map<Key, Message> messages = new HashMap<>();
    private long chars;

    private record Key(Side side, boolean first, String start) {}

    /**
     * An element of a list, or all that follows the last one, and what cutting made of it.
     *
     * @param source as it was written, with the bracket or the comma before it
     * @param last whether it ended its value
     * @param preview what it tells a {@link PreviewPicker}
     */
    record Message(String source, boolean last, StoredText.Part stored, List<Consumer<PreviewPicker>> preview) {
        private boolean occursAt(String json, int position) {
            int end = position + source.length();
            // Unlike regionMatches, this compares many characters at a time.
            return (last ? end == json.length() : end < json.length())
                    && json.substring(position, end).equals(source);
        }
    }

    @Nullable
    Message at(String json, int position, Side side) {
        Message found = messages.get(key(json, position, side));
        return found != null && found.occursAt(json, position) ? found : null;
    }

    void add(String json, int position, Side side, Message message) {
        chars += KEY_CHARS + message.source().length();
        if (chars > MAX_CHARS) {
            messages.clear();
            chars = 0;
        }
        messages.put(key(json, position, side), message);
    }

    private static Key key(String json, int position, Side side) {
        return new Key(side, position == 0, json.substring(position, Math.min(json.length(), position + KEY_CHARS)));
    }
}
