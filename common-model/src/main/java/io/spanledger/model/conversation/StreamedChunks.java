package io.spanledger.model.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** Joins the chunks of a streamed Gemini reply, which some senders export as a list. */
final class StreamedChunks {
    private StreamedChunks() {}

    /** Whole replies in a list each have a finish reason, or different ids. */
    static boolean isListOfChunks(JsonNode list) {
        return list.size() > 1
                && list.path(0).has("candidates")
                && list.path(0)
                        .path("responseId")
                        .equals(list.path(list.size() - 1).path("responseId"))
                && (list.path(0).has("responseId")
                        || !list.path(0).path("candidates").path(0).has("finishReason"));
    }

    /** Takes what was read from the chunks, in order. */
    static List<Message> join(List<Message> pieces) {
        List<Part> parts = new ArrayList<>();
        String finishReason = null;
        for (Message piece : pieces) {
            finishReason = piece.finishReason() != null ? piece.finishReason() : finishReason;
            for (Part part : piece.parts()) {
                Part before = parts.isEmpty() ? null : parts.get(parts.size() - 1);
                if (before instanceof Part.Text start && part instanceof Part.Text rest) {
                    parts.set(parts.size() - 1, new Part.Text(start.text() + rest.text()));
                } else if (before instanceof Part.Reasoning start && part instanceof Part.Reasoning rest) {
                    parts.set(parts.size() - 1, new Part.Reasoning(start.text() + rest.text()));
                } else {
                    parts.add(part);
                }
            }
        }
        return parts.isEmpty()
                ? List.of()
                : List.of(Message.of(Role.ASSISTANT, parts).finished(finishReason));
    }
}
