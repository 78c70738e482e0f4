package io.spanledger.model.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.content.Side;
import io.spanledger.model.dialect.RecordedTrace;
import io.spanledger.model.span.SpanType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Wherever a trace is cut, what its first spans give is how the whole conversation starts. */
class PartialTraceTest {
    private static final UUID TRACE = new UUID(1, 1);
    private static final List<SpanType> TYPES = List.of(
            SpanType.GENERATION, SpanType.GENERATION, SpanType.TOOL, SpanType.AGENT, SpanType.CHAIN, SpanType.SPAN);

    @Test
    void inTheRecordings() throws Exception {
        int shown = 0;
        for (RecordedTrace recording : RecordedTrace.all()) {
            shown += checkEveryCut(recording.spans().stream()
                    .map(span -> TestTurns.turn(TRACE, span))
                    .toList());
        }
        assertThat(shown).isGreaterThan(20);
    }

    @Test
    void inRandomTrees() {
        Random random = new Random(1);
        int shown = 0;
        for (int round = 0; round < 2_000; round++) {
            shown += checkEveryCut(
                    IntStream.rangeClosed(1, 7).mapToObj(id -> turn(id, random)).toList());
        }
        assertThat(shown).isGreaterThan(500);
    }

    /** Returns how many cuts gave any entries. */
    private static int checkEveryCut(List<Turn> unordered) {
        List<Turn> turns =
                unordered.stream().sorted(Comparator.comparing(Turn::start)).toList();
        Conversation whole = new Conversation();
        whole.addTrace(turns);
        int shown = 0;
        for (int cut = 1; cut < turns.size(); cut++) {
            List<Turn> unread = turns.subList(cut, turns.size()).stream()
                    .map(turn -> turn.withExchange(Exchange.NONE))
                    .toList();
            List<ConversationEntry> start = PartialTrace.conversationOf(turns.subList(0, cut), unread, () -> {})
                    .map(Conversation::entries)
                    .orElse(List.of());
            assertThat(whole.entries().stream().limit(start.size()).toList()).isEqualTo(start);
            shown += start.isEmpty() ? 0 : 1;
        }
        return shown;
    }

    private static Turn turn(int id, Random random) {
        SpanType type = TYPES.get(random.nextInt(TYPES.size()));
        Instant start = Instant.EPOCH.plusSeconds(2L * id + random.nextInt(3));
        Part.Call call = new Part.Call("c" + random.nextInt(2), "search", "{}");
        Exchange exchange = type == SpanType.TOOL
                ? new Exchange(List.of(Message.of(Role.ASSISTANT, List.of(call))), some(Role.TOOL, random), Set.of())
                : new Exchange(
                        Stream.concat(some(Role.SYSTEM, random).stream(), some(Role.USER, random).stream())
                                .toList(),
                        random.nextInt(4) == 0
                                ? List.of(Message.of(Role.ASSISTANT, List.of(call)))
                                : some(Role.ASSISTANT, random),
                        random.nextInt(4) == 0 ? Set.of(Side.INPUT, Side.OUTPUT) : Set.of());
        return new Turn(
                TRACE,
                id,
                random.nextInt(id + 2),
                start,
                start.plusSeconds(random.nextInt(8)),
                type,
                random.nextInt(4) > 0,
                null,
                0,
                BigDecimal.ZERO,
                false,
                null,
                exchange);
    }

    private static List<Message> some(Role role, Random random) {
        return random.nextInt(3) == 0
                ? List.of()
                : List.of(Message.of(role, List.of(new Part.Text("text " + random.nextInt(5)))));
    }
}
