package io.spanledger.model.conversation;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One message.
 *
 * @param name the tool that answers, or the speaker's own name
 * @param callId the call that a tool answers
 * @param failed whether it is a tool's report of an error
 */
public record Message(
        Role role,
        List<Part> parts,
        @Nullable String name,
        @Nullable String callId,
        @Nullable String finishReason,
        boolean failed) {
    static Message of(Role role, List<Part> parts) {
        return new Message(role, parts, null, null, null, false);
    }

    Message withParts(List<Part> others) {
        return new Message(role, others, name, callId, finishReason, failed);
    }

    Message finished(@Nullable String reason) {
        return finishReason != null || role != Role.ASSISTANT
                ? this
                : new Message(role, parts, name, callId, reason, failed);
    }

    Message answering(Part.Call call) {
        return new Message(Role.TOOL, parts, call.name(), call.id() != null ? call.id() : callId, null, failed);
    }

    public <P extends Part> List<P> parts(Class<P> type) {
        List<P> found = new ArrayList<>();
        for (Part part : parts) {
            if (type.isInstance(part)) {
                found.add(type.cast(part));
            }
        }
        return found;
    }

    /** The texts and the media. */
    public List<Part> content() {
        List<Part> content = new ArrayList<>(parts);
        content.removeIf(part -> !(part instanceof Part.Text || part instanceof Part.Media));
        return content;
    }

    /** The characters of its texts, media and arguments. */
    public long length() {
        long length = 0;
        for (Part part : parts) {
            if (part instanceof Part.Text words) {
                length += words.text().length();
            } else if (part instanceof Part.Reasoning thought) {
                length += thought.text().length();
            } else if (part instanceof Part.Call call) {
                length += call.arguments().length();
            } else if (part instanceof Part.Media media) {
                length += requireNonNullElse(media.url(), "").length();
            }
        }
        return length;
    }

    public String text() {
        return parts.size() == 1 && parts.get(0) instanceof Part.Text only
                ? only.text()
                : parts(Part.Text.class).stream().map(Part.Text::text).collect(joining("\n"));
    }
}
