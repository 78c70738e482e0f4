package io.spanledger.benchmarks.workload;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.InvalidProtocolBufferException;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgentWorkloadTest {
    private static final Instant END = Instant.parse("2026-03-01T12:00:00Z");
    private static final Workload WORKLOAD = AgentWorkload.generate(1, 2_048, AgentWorkload.Shape.USUAL, END);
    private static final List<Span> SPANS = spans(WORKLOAD);

    @Test
    void theSameSeedGivesTheSameBytes() {
        assertThat(AgentWorkload.generate(1, 2_048, AgentWorkload.Shape.USUAL, END)
                        .requests())
                .containsExactlyElementsOf(WORKLOAD.requests());
    }

    @Test
    void anotherSeedGivesOtherTraces() {
        assertThat(AgentWorkload.generate(2, 2_048, AgentWorkload.Shape.USUAL, END).traces().stream()
                        .map(SentTrace::id))
                .doesNotContainAnyElementsOf(
                        WORKLOAD.traces().stream().map(SentTrace::id).toList());
    }

    @Test
    void singleSpansAreTheSameSpansOneToARequest() {
        Workload single = AgentWorkload.generate(1, 2_048, AgentWorkload.Shape.SINGLE_SPANS, END);
        assertThat(single.requests()).hasSize(2_048);
        assertThat(spans(single)).isEqualTo(SPANS);
    }

    @Test
    void textThatNeverRepeatsWeighsTheSame() throws IOException {
        Workload fresh = AgentWorkload.generate(1, 2_048, AgentWorkload.Shape.NEVER_REPEATING, END);
        List<String> said = new ArrayList<>();
        for (String key : List.of("gen_ai.system_instructions", "gen_ai.input.messages", "gen_ai.output.messages")) {
            for (String messages : texts(spans(fresh), key)) {
                JsonNode parsed = new ObjectMapper().readTree(messages);
                said.addAll(parsed.findValuesAsText("content"));
                said.addAll(parsed.findValuesAsText("response"));
            }
        }
        assertThat(Set.copyOf(said)).hasSize(said.size()).hasSizeGreaterThan(5_000);
        assertThat(fresh.bytesPerSpan()).isCloseTo(WORKLOAD.bytesPerSpan(), withinPercentage(1));
    }

    @Test
    void aSpanWeighsAbout4075Bytes() {
        assertThat(WORKLOAD.bytesPerSpan()).isCloseTo(4_075, withinPercentage(3));
    }

    @Test
    void theTotalsAreThoseOfTheRequests() {
        assertThat(WORKLOAD.totals())
                .isEqualTo(new Totals(
                        SPANS.stream().map(Span::getTraceId).distinct().count(),
                        SPANS.stream().map(Span::getSpanId).distinct().count(),
                        sum("gen_ai.usage.input_tokens"),
                        sum("gen_ai.usage.output_tokens")));
        assertThat(WORKLOAD.totals().spans()).isEqualTo(2_048);
    }

    @Test
    void requestsHold256SpansAndTheLastTheRest() {
        assertThat(AgentWorkload.generate(1, 520, AgentWorkload.Shape.USUAL, END)
                        .requests())
                .map(request -> spans(request).size())
                .containsExactly(256, 256, 8);
    }

    @Test
    void aTraceIsAnAgentWithThreeChatsTwoToolsARetrievalAndAnHttpCall() {
        List<Span> trace = SPANS.subList(0, 8);
        assertThat(trace)
                .map(span -> span.getName().replaceFirst(" .*", ""))
                .containsExactly(
                        "retrieval", "chat", "execute_tool", "chat", "GET", "execute_tool", "chat", "invoke_agent");
        for (Span child : trace.subList(0, 7)) {
            assertThat(trace).anySatisfy(parent -> {
                assertThat(parent.getSpanId()).isEqualTo(child.getParentSpanId());
                assertThat(parent.getStartTimeUnixNano()).isLessThanOrEqualTo(child.getStartTimeUnixNano());
                assertThat(parent.getEndTimeUnixNano()).isGreaterThanOrEqualTo(child.getEndTimeUnixNano());
            });
        }
    }

    @Test
    void sixteenSessionsOfFourTracesAreInterleaved() {
        List<String> sessions = texts(SPANS, "session.id");
        assertThat(sessions.subList(0, 16)).doesNotHaveDuplicates().isEqualTo(sessions.subList(48, 64));
        assertThat(sessions.stream().collect(groupingBy(id -> id, counting())).values())
                .containsOnly(4L);
    }

    @Test
    void everyChatCallResendsTheHistoryOfItsSession() throws IOException {
        List<Span> firstSession = IntStream.range(0, 4)
                .mapToObj(turn -> SPANS.subList(turn * 16 * 8, turn * 16 * 8 + 8))
                .flatMap(List::stream)
                .toList();
        List<JsonNode> before = List.of();
        for (String input : texts(firstSession, "gen_ai.input.messages")) {
            List<JsonNode> history =
                    new ObjectMapper().readTree(input).valueStream().toList();
            assertThat(history).hasSizeGreaterThan(before.size());
            assertThat(history.subList(0, before.size())).isEqualTo(before);
            before = history;
        }
        assertThat(before).hasSize(23);
    }

    @Test
    void answersAndResultsAreFreshWhilePromptsAndModelsComeFromPools() {
        assertThat(texts(SPANS, "gen_ai.output.messages")).hasSize(768).doesNotHaveDuplicates();
        assertThat(texts(SPANS, "gen_ai.tool.call.result")).hasSize(512).doesNotHaveDuplicates();
        assertThat(Set.copyOf(texts(SPANS, "gen_ai.system_instructions"))).hasSizeBetween(15, 20);
        assertThat(texts(SPANS, "gen_ai.request.model"))
                .containsOnly("gpt-4o", "gpt-4o-mini", "claude-sonnet-4-5", "gemini-2.5-flash");
    }

    @Test
    void spansFillTheTwentyDaysBeforeTheGivenEnd() {
        Instant first = Instant.EPOCH.plusNanos(SPANS.get(0).getStartTimeUnixNano());
        Instant last = Instant.EPOCH.plusNanos(
                SPANS.stream().mapToLong(Span::getEndTimeUnixNano).max().orElseThrow());
        assertThat(first).isBetween(END.minus(Duration.ofDays(20)), END.minus(Duration.ofDays(19)));
        assertThat(last).isEqualTo(END);
    }

    @ParameterizedTest
    @ValueSource(ints = {-8, 0, 100})
    void onlyWholeTracesAreMade(int spans) {
        assertThatThrownBy(() -> AgentWorkload.generate(1, spans, AgentWorkload.Shape.USUAL, END))
                .hasMessageContaining("multiple of 8");
    }

    private static long sum(String key) {
        return values(SPANS, key).mapToLong(AnyValue::getIntValue).sum();
    }

    private static List<String> texts(List<Span> spans, String key) {
        return values(spans, key).map(AnyValue::getStringValue).toList();
    }

    private static Stream<AnyValue> values(List<Span> spans, String key) {
        return spans.stream()
                .flatMap(span -> span.getAttributesList().stream())
                .filter(attribute -> attribute.getKey().equals(key))
                .map(KeyValue::getValue);
    }

    private static List<Span> spans(Workload workload) {
        return workload.requests().stream()
                .flatMap(request -> spans(request).stream())
                .toList();
    }

    private static List<Span> spans(byte[] request) {
        try {
            return ExportTraceServiceRequest.parseFrom(request)
                    .getResourceSpans(0)
                    .getScopeSpans(0)
                    .getSpansList();
        } catch (InvalidProtocolBufferException e) {
            throw new AssertionError(e);
        }
    }
}
