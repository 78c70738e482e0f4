package io.spanledger.model.dialect;

import static io.spanledger.model.accounting.TestSummaries.summarize;
import static io.spanledger.model.dialect.TestSpan.chat;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.accounting.Call;
import io.spanledger.model.accounting.TraceSummary;
import io.spanledger.model.pricing.CostAdvice;
import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.api.Test;

class SpringAiTest {
    @Test
    void theCallsOfAToolLoopStateRunningTotals() {
        TraceSummary trace = summarize(
                advisor("call"),
                call(2, 1).tokens(100, 10),
                call(3, 1).tokens(250, 30),
                call(4, 1).tokens(450, 70));

        assertThat(trace.calls())
                .extracting(Call::usage)
                .containsExactly(Usage.of(100, 10), Usage.of(150, 20), Usage.of(200, 40));
    }

    @Test
    void callsThatAnAdvisorRepeatsStateTheirOwnUsage() {
        TraceSummary trace = summarize(
                advisor("Tool Calling Advisor"),
                advisor("call").id(2).under(1),
                call(3, 2).tokens(100, 10),
                advisor("call").id(4).under(1),
                call(5, 4).tokens(150, 20));

        assertThat(trace.usage()).isEqualTo(Usage.of(250, 30));
    }

    @Test
    void theNestedCallsOfAStreamedToolLoopShareTheirSum() {
        TraceSummary trace = summarize(
                advisor("stream"),
                call(2, 1).tokens(301, 40).with("gen_ai.response.id", "last"),
                call(3, 2).tokens(301, 40).with("gen_ai.response.id", "last"));

        assertThat(trace.calls()).extracting(Call::usage).containsExactly(Usage.of(150, 20), Usage.of(151, 20));
        assertThat(trace.calls()).extracting(call -> call.cost().doubt()).containsOnly(Doubt.ESTIMATED_COUNTS);
    }

    @Test
    void aStreamWithoutUsageIsUnpricedAndTheAdviceNamesTheSetting() {
        Call call = summarize(call(2, 1).tokens(0, 0)).calls().get(0);

        assertThat(call.cost().doubt()).isEqualTo(Doubt.NO_COUNTS);
        assertThat(CostAdvice.of(
                        Doubt.NO_COUNTS, call.span().facts().labels().get(Label.FRAMEWORK), "gpt-4o", call.factors()))
                .contains("stream-usage");
    }

    @Test
    void aResponseWithoutAModelKeepsTheOneThatWasAskedFor() {
        assertThat(call(2, 1)
                        .with("gen_ai.response.model", "none")
                        .facts()
                        .labels()
                        .model())
                .isEqualTo("gpt-4o");
    }

    @Test
    void theHostOfTheRequestNamesTheSeller() {
        TraceSummary trace = summarize(
                call(2, 1).tokens(100, 10),
                span("target.host", "openrouter.ai").id(3).under(2));

        assertThat(trace.calls().get(0).labels().get(Label.PROVIDER)).isEqualTo("openrouter");
    }

    @Test
    void aToolNamesItselfAndItsRequest() {
        TestSpan tool = span(
                "spring.ai.kind",
                "tool_call",
                "spring.ai.tool.definition.name",
                "weather",
                "spring.ai.tool.call.id",
                "c1");

        assertThat(tool.facts().type()).isEqualTo(SpanType.TOOL);
        assertThat(ToolSpans.name(tool.sent())).isEqualTo("weather");
        assertThat(ToolSpans.callId(tool.sent())).isEqualTo("c1");
    }

    private static TestSpan advisor(String name) {
        return span(
                "spring.ai.kind",
                "advisor",
                "spring.ai.advisor.name",
                name,
                "gen_ai.operation.name",
                "framework",
                "gen_ai.system",
                "spring_ai");
    }

    private static TestSpan call(long id, long parent) {
        return chat("gpt-4o", "gen_ai.system", "openai")
                .scope("org.springframework.boot")
                .id(id)
                .under(parent)
                .during(id, id + 1);
    }
}
