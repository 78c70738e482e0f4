package io.spanledger.model.content;

import io.spanledger.model.text.Texts;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Picks the text that stands for one side of a span in a list, from the messages that pass by while the span is packed.
 * It takes the dialect's best source, prefers the given role, and among equals takes the last message.
 */
final class PreviewPicker {
    private static final int MAX_RAW_LENGTH = 256;

    private final Set<String> preferredRoles;
    private int source;
    private @Nullable String role;
    private @Nullable String prose;
    private @Nullable String transcript;
    private boolean transcriptInAudio;
    private @Nullable String best;
    private int bestRank = Integer.MAX_VALUE;

    PreviewPicker(Set<String> preferredRoles) {
        this.preferredRoles = preferredRoles;
    }

    /** What follows comes from this content key, by its place in the dialect's list. */
    void source(int place) {
        source = place;
    }

    void role(String name) {
        role = name;
    }

    void prose(String text) {
        if (!text.isBlank() && !text.startsWith("data:")) {
            prose = text;
        }
    }

    /**
     * The words of a spoken message, which stand for it if it has no prose. Other data may have a member of this name too,
     * so it counts only within a member {@code audio} or in a message with a role.
     */
    void transcript(String text, boolean inAudio) {
        if (!text.isBlank()) {
            transcript = text;
            transcriptInAudio = inAudio;
        }
    }

    void endMessage() {
        if (prose == null && (transcriptInAudio || role != null)) {
            prose = transcript;
        }
        if (prose != null) {
            offer(prose, role == null || preferredRoles.contains(role) ? 0 : 1);
        }
        role = null;
        prose = null;
        transcript = null;
    }

    /** A whole value, in case no prose is found in it: the arguments of a tool, say. */
    void raw(String value) {
        offer(Texts.clip(value, MAX_RAW_LENGTH), 2);
    }

    @Nullable
    String pick() {
        endMessage();
        return best;
    }

    private void offer(String text, int penalty) {
        int rank = source * 3 + penalty;
        if (rank <= bestRank) {
            bestRank = rank;
            best = text;
        }
    }
}
