package io.spanledger.model.conversation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.content.Pieces;
import io.spanledger.model.content.Side;
import io.spanledger.model.content.SpanPacker;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.dialect.RecordedTrace;
import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.privacy.HiddenContentFilter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Recognizing resent history gives what unpacking and reading every span whole gives. */
class ResentHistoryTest {
    private static final HiddenContentFilter NOTHING = new HiddenContentFilter(Set.of(), false);
    private static final List<HiddenContentFilter> FILTERS = List.of(
            NOTHING,
            new HiddenContentFilter(Set.of(Side.INPUT), false),
            new HiddenContentFilter(Set.of(Side.OUTPUT), false),
            new HiddenContentFilter(Set.of(), true));

    @ParameterizedTest
    @EnumSource(RandomSession.Form.class)
    void aHistoryThatChangesReadsAsItDoesWhole(RandomSession.Form form) {
        for (int seed = 0; seed < 12; seed++) {
            RandomSession session = new RandomSession(new Random(seed), form, true);
            assertSame(Stream.generate(session::next).limit(20).toList(), FILTERS.get(seed % FILTERS.size()));
        }
    }

    @Test
    void everyRecordingReadsAsItDoesWhole() throws Exception {
        List<RecordedTrace> recordings = RecordedTrace.all();
        for (int i = 0; i < recordings.size(); i++) {
            List<SentSpan> spans = recordings.get(i).spans();
            // The second time, all is history.
            assertSame(
                    Stream.concat(spans.stream(), spans.stream()).toList(),
                    i % 2 == 0 ? NOTHING : FILTERS.get(1 + i % 3));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"OTEL", "REQUEST", "LANGCHAIN_STATE"})
    void theWorkGrowsWithTheDistinctMessages(RandomSession.Form form) {
        RandomSession session = new RandomSession(new Random(1), form, false);
        List<SentSpan> spans = Stream.generate(session::next).limit(90).toList();

        // Unpacking every span whole would take nine times as many.
        assertThat(assertSame(spans, NOTHING)).isLessThan(4 * assertSame(spans.subList(0, 30), NOTHING));
    }

    @Test
    void anOutputIsHiddenWithTheInputThatItRepeatsInItsMiddle() {
        List<String> state = new ArrayList<>();
        List<SentSpan> spans = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            state.add((i == 12 ? "user:" : "assistant:") + ("text" + i).repeat(20));
            spans.add(TestSpan.span(
                            "openinference.span.kind",
                            "AGENT",
                            "output.value",
                            TestTurns.messages(state.toArray(String[]::new)))
                    .sent());
        }

        assertSame(spans, FILTERS.get(1));
    }

    /** Returns how often a piece was unpacked. */
    private static int assertSame(List<SentSpan> spans, HiddenContentFilter filter) {
        Pieces stored = new Pieces();
        Map<UUID, String> fetched = new HashMap<>();
        AtomicInteger unpacked = new AtomicInteger();
        ResentHistory history = new ResentHistory(filter, new MessageInterner(), hash -> {
            unpacked.incrementAndGet();
            return requireNonNull(fetched.get(hash), "The piece was not asked for");
        });
        Conversation expected = new Conversation();
        Conversation actual = new Conversation();
        for (int from = 0; from < spans.size(); from += 3) {
            List<SentSpan> portion = spans.subList(from, Math.min(spans.size(), from + 3));
            List<ResentHistory.PendingSpan> pending = portion.stream()
                    .map(span -> history.add(
                            SpanPacker.pack(span.span(), Dialects.read(span).contentKeys(), stored)
                                    .span(),
                            hash -> fetched.put(hash, stored.get(hash).toStringUtf8())))
                    .toList();
            for (int i = 0; i < portion.size(); i++) {
                SentSpan span = portion.get(i);
                Origin origin = filter.origin(span.origin());
                Exchange whole = Exchange.of(SentSpan.of(filter.span(span.span(), origin), origin), List.of())
                        .withHidden(filter.sides());
                Exchange read = pending.get(i).read(origin, List.of()).exchange();
                assertThat(read).isEqualTo(whole);
                Turn turn = TestTurns.turn(new UUID(1, from + i), span);
                expected.addTrace(List.of(turn.withExchange(whole)));
                actual.addTrace(List.of(turn.withExchange(read)));
            }
        }
        assertThat(actual.entriesWithRepeatedQuestions()).isEqualTo(expected.entriesWithRepeatedQuestions());
        return unpacked.get();
    }
}
