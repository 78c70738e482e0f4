package io.spanledger.model.conversation;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.text.Digests;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Where a transcript has the messages of one role and text, and how often the list that is being merged has them. */
final class ShownText {
    private final List<Integer> positions = new ArrayList<>(1);
    private int shown;

    /** The number of the list that the counts are of. */
    private int list = -1;

    private int inList;
    private int inQuestion;

    /** SDKs differ in spacing, and in what they keep of an image. A spoken answer is often resent as its transcript alone. */
    static UUID key(Message message) {
        String text = message.text();
        StringBuilder key =
                new StringBuilder(text.length() + 16).append(message.role().name());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!Character.isWhitespace(c)) {
                key.append(c);
            }
        }
        boolean transcribed = message.role() == Role.ASSISTANT && !text.isBlank();
        for (Part.Media media : message.parts(Part.Media.class)) {
            if (!(transcribed && media.kind().equals("audio"))) {
                key.append('\0').append(media.url());
            }
        }
        return Digests.id(key.toString().getBytes(UTF_8));
    }

    void add(int position) {
        positions.add(position);
        shown++;
    }

    int lastPosition() {
        return positions.get(positions.size() - 1);
    }

    boolean isShownOnlyBefore(int position) {
        return !positions.isEmpty() && lastPosition() < position;
    }

    /** Counts one more in the list. Says whether the transcript has fewer from that position on. */
    boolean exceedsInList(int number, int from) {
        if (list != number) {
            list = number;
            inList = 0;
            inQuestion = 0;
        }
        return hasFewer(from, ++inList);
    }

    /** The same for the part of that list after its last answer. */
    boolean exceedsInQuestion(int from) {
        return hasFewer(from, ++inQuestion);
    }

    private boolean hasFewer(int from, int count) {
        // History counts from the start, and then needs no look at the positions.
        return shown < count || (from > 0 && positions.get(shown - count) < from);
    }
}
