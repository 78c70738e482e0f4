package io.spanledger.query.sideseat;

import static io.spanledger.query.binding.TestRequests.fromQuery;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.conversation.ChatContent;
import io.spanledger.model.text.Json;
import io.spanledger.query.read.Snapshots;
import io.spanledger.query.sideseat.SideSeatRequests.GetSideSeatSessionMessages;
import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.RateLimitTier;
import io.spanledger.store.access.Rights;
import io.spanledger.store.access.Role;
import io.spanledger.store.testing.OnEachDatabase;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConversationPagesTest extends OnEachDatabase {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

    /** More than are read at once. */
    private static final int TURNS = 70;

    private final List<String> said = new ArrayList<>();
    private SideSeatConversationUseCases conversations;

    @BeforeEach
    void writeSession() throws Exception {
        conversations = new SideSeatConversationUseCases(new Snapshots(db.database()));
        List<Span.Builder> spans = new ArrayList<>();
        for (int turn = 0; turn < TURNS; turn++) {
            said.add(turn % 3 == 0 ? "go on" : "question " + turn + " and more".repeat(15));
            String input = messages(0);
            said.add("answer " + turn);
            spans.add(new TestTrace(START.plusSeconds(2L * turn))
                    .chat(
                            1,
                            0,
                            10,
                            1,
                            "session.id",
                            "s",
                            "gen_ai.input.messages",
                            input,
                            "gen_ai.output.messages",
                            messages(said.size() - 1)));
        }
        db.write(project, Instant.now(), spans);
    }

    @Test
    void thePagesAreTheWholeConversation() throws IOException {
        SideSeatConversation whole = read(Rights.EVERYTHING, MessageFilter.ALL, MessageRange.ALL);
        assertThat(texts(whole)).isEqualTo(said);
        assertThat(whole.pagination()).isNull();

        for (String filter : List.of("role=", "role=assistant", "from_timestamp=2026-03-01T00:01:30Z")) {
            MessageFilter wanted = fromQuery(MessageFilter.class, filter);
            List<SideSeatMessage> expected =
                    read(Rights.EVERYTHING, wanted, MessageRange.ALL).messages();
            for (int limit : List.of(3, 64)) {
                List<SideSeatMessage> all = new ArrayList<>();
                SideSeatConversation page;
                Integer offset = 0;
                do {
                    page = read(Rights.EVERYTHING, wanted, new MessageRange(offset, limit));
                    all.addAll(page.messages());
                    offset = page.pagination().nextOffset();
                    assertThat(page.pagination().hasMore()).isEqualTo(offset != null);
                    assertThat(page.pagination().total()).isIn(null, expected.size());
                } while (offset != null);
                assertThat(all).isEqualTo(expected);
                assertThat(page.pagination().total()).isEqualTo(expected.size());
            }
        }
        assertThat(page(Rights.EVERYTHING, 0).pagination().total())
                .as("The first page stops early")
                .isNull();
        assertThat(page(Rights.EVERYTHING, Integer.MAX_VALUE).messages()).isEmpty();
    }

    @Test
    void aLaterPageIsNotWhatWasKeptForOtherRightsOrOtherTraces() throws Exception {
        assertThat(texts(page(Rights.EVERYTHING, 2))).isEqualTo(said.subList(2, 4));

        Rights withoutInput =
                new Rights(Role.VIEWER, null, List.of(project), Set.of(HiddenData.INPUT), RateLimitTier.BASIC);
        assertThat(texts(page(withoutInput, 2))).containsExactly("answer 2", "answer 3");

        db.write(
                project,
                Instant.now(),
                List.of(new TestTrace(START.minusSeconds(9))
                        .asking("An earlier question")
                        .addAllAttributes(TestTrace.attributes("session.id", "s"))));
        assertThat(texts(page(Rights.EVERYTHING, 2)))
                .isEqualTo(texts(read(Rights.EVERYTHING, MessageFilter.ALL, MessageRange.ALL))
                        .subList(2, 4))
                .isNotEqualTo(said.subList(2, 4));
    }

    @Test
    void aLongTraceIsPagedWithoutReadingItAll() throws Exception {
        TestTrace trace = new TestTrace(START);
        List<Span.Builder> spans = new ArrayList<>(List.of(trace.span(1, 0, "agent")));
        long nanos = spans.get(0).getStartTimeUnixNano();
        for (int id = 2; id < 520; id++) {
            spans.add(trace.chat(id, 1, 10, 1, "gen_ai.output.messages", "reply " + id)
                    .setStartTimeUnixNano(nanos + id * 1_000_000L)
                    .setEndTimeUnixNano(nanos + id * 1_000_000L + 500_000));
        }
        db.write(project, Instant.now(), spans);

        SideSeatConversation first = readTrace(trace, new MessageRange(0, 100));
        SideSeatConversation rest = readTrace(trace, new MessageRange(100, null));

        assertThat(first.pagination().total()).isNull();
        assertThat(rest.pagination().total()).isEqualTo(518);
        assertThat(Stream.concat(first.messages().stream(), rest.messages().stream()))
                .isEqualTo(readTrace(trace, MessageRange.ALL).messages());
    }

    private SideSeatConversation readTrace(TestTrace trace, MessageRange range) throws IOException {
        return conversations.ofTrace(
                Rights.EVERYTHING,
                new SideSeatRequests.GetSideSeatTraceMessages(project, trace.id(), MessageFilter.ALL, range));
    }

    private String messages(int from) {
        ArrayNode list = Json.array();
        for (int i = from; i < said.size(); i++) {
            list.addObject().put("role", i % 2 == 0 ? "user" : "assistant").put("content", said.get(i));
        }
        return list.toString();
    }

    private SideSeatConversation page(Rights rights, int offset) throws IOException {
        return read(rights, MessageFilter.ALL, new MessageRange(offset, 2));
    }

    private SideSeatConversation read(Rights rights, MessageFilter filter, MessageRange range) throws IOException {
        return conversations.ofSession(rights, new GetSideSeatSessionMessages(project, "s", filter, range));
    }

    private static List<String> texts(SideSeatConversation conversation) {
        return conversation.messages().stream()
                .map(message -> ((ChatContent.PlainText) message.message().content()).text())
                .toList();
    }
}
