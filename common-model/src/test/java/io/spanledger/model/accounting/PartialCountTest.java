package io.spanledger.model.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.IntNode;
import io.spanledger.model.dialect.RecordedTrace;
import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.span.CountingHints;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanOutline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A count of the related spans must change a trace exactly as a count of all its spans does. */
class PartialCountTest {
    private static final List<String> OPERATIONS = List.of(
            "chat", "chat", "embeddings", "execute_tool", "invoke_agent", "other", "other", "quote_reply", "tool_loop");
    private static final List<String> MODELS =
            List.of("gpt-4o", "gpt-4o-2024-08-06", "claude-sonnet-4-5", "unheard-of");

    private final Map<Long, SpanOutline> stored = new HashMap<>();
    private final Map<Long, List<Map.Entry<SpanLookupKey, Long>>> listed = new HashMap<>();
    private Set<Long> deciding = Set.of();
    private int partialCounts;
    private int wholeCounts;
    private int mostRead;

    /** The spans have few distinct values, so that times tie and counts coincide. Some are corrected, and some lie on cycles. */
    @Test
    void agreesWithTheWholeCountOnRandomTraces() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            int size = 10 + random.nextInt(40);
            List<SpanOutline> spans = new ArrayList<>();
            for (int id = 1; id <= size; id++) {
                spans.add(anySpan(random, id, size, seed));
            }
            random.ints(size / 5, 1, size + 1).forEach(id -> spans.add(anySpan(new Random(id), id, size, 0)));
            Collections.shuffle(spans, random);
            send(spans, random, "seed " + seed);
        }

        assertThat(partialCounts).isGreaterThan(1_000);
        assertThat(wholeCounts).isGreaterThan(250);
    }

    @ParameterizedTest
    @MethodSource({"io.spanledger.model.dialect.RecordedTrace#all", "io.spanledger.model.dialect.RecordedTrace#senders"
    })
    void agreesWithTheWholeCountOnAnAgentThatRepeatsARecording(RecordedTrace recording) {
        List<SpanOutline> spans = repeated(
                recording, Math.max(1, Math.min(20, 300 / recording.spans().size())));
        spans.sort(Comparator.comparing(SpanOutline::end));
        send(spans, new Random(1), "in order of end");

        assertThat(partialCounts).isGreaterThan(2 * wholeCounts);

        Collections.shuffle(spans, new Random(2));
        send(spans, new Random(3), "shuffled");
    }

    @Test
    void readsNoMoreOfALongTraceThanOfAShortOne() {
        List<Integer> read = new ArrayList<>();
        for (int steps : List.of(15, 150)) {
            List<SpanOutline> spans = new ArrayList<>();
            for (int step = 1; step <= steps; step++) {
                long start = 1_000L * step;
                spans.add(TestSpan.chat("gpt-4o", "gen_ai.response.id", "r" + step)
                        .tokens(100 + step, 10)
                        .id(10L * step + 1)
                        .under(10L * step)
                        .during(start, start + 900)
                        .outline());
                spans.add(TestSpan.span()
                        .id(10L * step)
                        .under(1)
                        .during(start, start + 1_000)
                        .outline());
            }
            mostRead = 0;
            send(spans, new Random(1), steps + " steps");
            read.add(mostRead);
        }

        assertThat(read).allSatisfy(count -> assertThat(count).isBetween(2, 14));
    }

    private void send(List<SpanOutline> spans, Random random, String description) {
        stored.clear();
        listed.clear();
        for (int from = 0, to; from < spans.size(); from = to) {
            to = Math.min(spans.size(), from + 1 + random.nextInt(3 + spans.size() / 100));
            add(spans.subList(from, to), description + ", from span " + from);
        }
    }

    private void add(List<SpanOutline> arrivals, String description) {
        Collection<SpanOutline> all = with(stored.values(), arrivals);
        TraceSummary expected = summarize(all);
        Collection<SpanOutline> part = stored.isEmpty()
                ? null
                : RelatedSpans.of(arrivals, deciding, 1_000, this::find).orElse(null);
        DecidingSpans next = part == null ? null : countPart(part, arrivals, expected, description);
        if (next == null) {
            wholeCounts++;
            next = new DecidingSpans(all, expected);
        }
        deciding = next.ids();
        for (SpanOutline span : arrivals) {
            stored.put(span.spanId(), span);
            for (SpanLookupKey key : SpanRelations.keysOf(span)) {
                listed.computeIfAbsent(key.hash(), hash -> new ArrayList<>()).add(Map.entry(key, span.spanId()));
            }
        }
    }

    private DecidingSpans countPart(
            Collection<SpanOutline> part, List<SpanOutline> arrivals, TraceSummary expected, String description) {
        Collection<SpanOutline> grown = with(part, arrivals);
        TraceSummary before = summarize(part);
        TraceSummary after = summarize(grown);
        DecidingSpans next = new DecidingSpans(grown, after);
        if (!new DecidingSpans(part, before).allowsPartialCount(next)) {
            return null;
        }
        List<Call> calls = new ArrayList<>(summarize(stored.values()).calls());
        assertThat(calls.containsAll(before.calls())).as(description).isTrue();
        calls.removeAll(before.calls());
        calls.addAll(after.calls());
        calls.sort(Comparator.comparing(Call::span, SpanOutline.BY_START));
        assertThat(calls).as(description).isEqualTo(expected.calls());
        assertThat(chosenValues(after)).as(description).isEqualTo(chosenValues(expected));
        partialCounts++;
        mostRead = Math.max(mostRead, part.size());
        return next;
    }

    private Optional<List<SpanOutline>> find(List<Long> ids, List<SpanLookupKey> lookups, int limit) {
        Stream<Long> found = lookups.stream()
                .flatMap(lookup -> listed.getOrDefault(lookup.hash(), List.of()).stream()
                        .filter(row -> row.getKey().overlaps(lookup))
                        .map(Map.Entry::getValue));
        return Optional.of(Stream.concat(ids.stream(), found)
                .map(stored::get)
                .filter(Objects::nonNull)
                .toList());
    }

    private static List<Object> chosenValues(TraceSummary trace) {
        return Arrays.asList(
                trace.top(),
                trace.name(),
                trace.start(),
                trace.end(),
                trace.labels(),
                trace.tags(),
                trace.metadata(),
                trace.inputPreview(),
                trace.outputPreview(),
                trace.models(),
                trace.providers(),
                trace.timeToFirstToken());
    }

    private static Collection<SpanOutline> with(Collection<SpanOutline> spans, List<SpanOutline> arrivals) {
        Map<Long, SpanOutline> byId = new HashMap<>();
        Stream.concat(spans.stream(), arrivals.stream()).forEach(span -> byId.put(span.spanId(), span));
        return byId.values();
    }

    private static TraceSummary summarize(Collection<SpanOutline> spans) {
        return TestSummaries.summarize(List.copyOf(spans));
    }

    /** Each round has ids and a time of its own, and hangs below a root that has not come. */
    private static List<SpanOutline> repeated(RecordedTrace recording, int rounds) {
        List<SpanOutline> once =
                recording.spans().stream().map(TestSpan::outline).toList();
        List<SpanOutline> spans = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            for (SpanOutline span : once) {
                Labels labels = span.facts().labels();
                String response = labels.get(Label.RESPONSE_ID);
                spans.add(new SpanOutline(
                        span.spanId() + round,
                        span.isRoot() ? 1 : span.parentSpanId() + round,
                        span.name(),
                        span.start().plusSeconds(300L * round),
                        span.end().plusSeconds(300L * round),
                        span.facts()
                                .withLabels(labels.with(Label.RESPONSE_ID, response == null ? null : response + round)),
                        null,
                        null,
                        span.diagnostics()));
            }
        }
        return spans;
    }

    private static SpanOutline anySpan(Random random, int id, int size, int seed) {
        long start = 4_000L * random.nextInt(seed % 2 == 0 ? 4 : 100);
        TestSpan span = TestSpan.span(
                        "gen_ai.operation.name",
                        OPERATIONS.get(random.nextInt(OPERATIONS.size())),
                        "gen_ai.request.model",
                        MODELS.get(random.nextInt(MODELS.size())),
                        "gen_ai.response.id",
                        random.nextInt(3) > 0 ? "" : "r" + random.nextInt(size),
                        "user.id",
                        random.nextInt(4) > 0 ? "" : "u" + random.nextInt(2))
                .id(id)
                .under(
                        random.nextInt(3) > 0
                                ? 1_000 + random.nextInt(3)
                                : random.nextInt(random.nextInt(30) == 0 ? size : id))
                .during(start, start + 3_000L * random.nextInt(3));
        if (random.nextBoolean()) {
            span.tokens(100L * random.nextInt(4), 10L * random.nextInt(3));
        }
        SpanOutline plain = (random.nextInt(6) == 0 ? span.failed("error " + random.nextInt(3)) : span).outline();
        SpanFacts facts = plain.facts();
        Reporter reporter = seed % 3 != 1 || random.nextInt(3) > 0
                ? Reporter.APPLICATION
                : random.nextBoolean() ? Reporter.GATEWAY : Reporter.TRACED_LOG;
        return new SpanOutline(
                plain.spanId(),
                plain.parentSpanId(),
                plain.name(),
                plain.start(),
                plain.end(),
                new SpanFacts(
                        facts.type(),
                        facts.failed(),
                        facts.labels(),
                        facts.usage(),
                        null,
                        random.nextInt(4) == 0 ? Duration.ofMillis(id) : null,
                        random.nextInt(8) == 0 ? List.of("tag" + random.nextInt(2)) : List.of(),
                        random.nextBoolean() ? Map.of("key" + random.nextInt(3), IntNode.valueOf(id)) : Map.of(),
                        facts.factors(),
                        new CountingHints(reporter, false, random.nextInt(8) == 0, null, Labels.NONE)),
                random.nextBoolean() ? new UUID(1, id) : null,
                random.nextBoolean() ? new UUID(2, id) : null,
                plain.diagnostics());
    }
}
