package io.spanledger.model.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.text.Json;
import java.util.List;
import org.junit.jupiter.api.Test;

class StreamedChunksTest {
    @Test
    void chunksOfOneReplyAreToldFromWholeReplies() {
        assertThat(isChunks("[{'candidates': [{}]}, {'candidates': [{'finishReason': 'STOP'}]}]"))
                .isTrue();
        assertThat(isChunks("[{'candidates': [{'finishReason': 'STOP'}]}, {'candidates': [{'finishReason': 'STOP'}]}]"))
                .isFalse();
        assertThat(isChunks("[{'responseId': 'a', 'candidates': []}, {'responseId': 'b', 'candidates': []}]"))
                .isFalse();
    }

    @Test
    void textIsJoinedWithTextAndReasoningWithReasoning() {
        List<Message> joined = StreamedChunks.join(List.of(
                piece(new Part.Reasoning("Let me ")),
                piece(new Part.Reasoning("think")),
                piece(new Part.Text("Par")),
                piece(new Part.Text("is")).finished("stop")));

        assertThat(joined)
                .containsExactly(
                        Message.of(Role.ASSISTANT, List.of(new Part.Reasoning("Let me think"), new Part.Text("Paris")))
                                .finished("stop"));
    }

    private static Message piece(Part part) {
        return Message.of(Role.ASSISTANT, List.of(part));
    }

    private static boolean isChunks(String json) {
        return StreamedChunks.isListOfChunks(Json.parseOrMissing(json.replace('\'', '"')));
    }
}
