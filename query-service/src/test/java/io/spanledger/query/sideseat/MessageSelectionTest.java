package io.spanledger.query.sideseat;

import static io.spanledger.query.binding.TestRequests.fromQuery;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.content.Side;
import io.spanledger.model.conversation.ConversationEntry;
import io.spanledger.model.conversation.Exchange;
import io.spanledger.model.conversation.Message;
import io.spanledger.model.conversation.Part;
import io.spanledger.model.conversation.Role;
import io.spanledger.model.conversation.Turn;
import io.spanledger.model.span.SpanType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageSelectionTest {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    private static final Turn TURN = new Turn(
            UUID.randomUUID(),
            1,
            0,
            START,
            START.plusSeconds(2),
            SpanType.GENERATION,
            true,
            "model",
            10,
            BigDecimal.ONE,
            false,
            null,
            new Exchange(List.of(), List.of(), Set.of()));
    private static final List<ConversationEntry> ENTRIES =
            List.of(entry(Role.USER, 0), entry(Role.TOOL, 1), entry(Role.ASSISTANT, 2));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        role=                                  | 012
        role=assistant,tool                    | 12
        include_tool_messages=false            | 02
        from_timestamp=2026-03-01T00:00:01Z    | 12
        to_timestamp=2026-03-01T00:00:01Z      | 0
        """)
    void aMessageKeepsItsIndexWhateverIsLeftOut(String query, String indexes) {
        assertThat(fromQuery(MessageFilter.class, query).select(ENTRIES).stream()
                        .map(message -> Integer.toString(message.eventIndex()))
                        .collect(joining()))
                .isEqualTo(indexes);
    }

    private static ConversationEntry entry(Role role, int second) {
        Message message = new Message(role, List.of(new Part.Text("Hello")), null, null, null, false);
        return new ConversationEntry(
                message, TURN, START.plusSeconds(second), role == Role.ASSISTANT ? Side.OUTPUT : Side.INPUT);
    }
}
