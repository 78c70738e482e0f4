package io.spanledger.model.accounting;

import static io.spanledger.model.accounting.TestSummaries.summarize;
import static io.spanledger.model.dialect.TestSpan.chat;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.api.Test;

/** Spans that restate the usage of their descendant calls. */
class WrappersTest {
    @Test
    void anAgentThatStatesTheSumOfCallsTwoLevelsDownAddsNothing() {
        TraceSummary trace = summarize(
                agent().tokens(8_000, 446),
                span().id(2).under(1),
                chat("gpt-4o").id(3).under(2).tokens(3_000, 146),
                chat("gpt-4o").id(4).under(2).tokens(5_000, 300));

        assertThat(trace.usage().total()).isEqualTo(8_446);
        assertThat(trace.calls()).extracting(call -> call.span().spanId()).containsExactly(3L, 4L);
    }

    @Test
    void anAgentCountsUntilItsCallsArrive() {
        assertThat(summarize(agent().tokens(8_000, 446), span().id(2).under(1)).usage())
                .isEqualTo(Usage.of(8_000, 446));
    }

    @Test
    void anAgentThatStatesOnlyTheLastStepAddsNothing() {
        TraceSummary trace = summarize(
                agent().tokens(500, 30),
                chat("gpt-4o").id(2).under(1).during(0, 100).tokens(300, 10),
                chat("gpt-4o").id(3).under(1).during(200, 300).tokens(500, 30));

        assertThat(trace.usage()).isEqualTo(Usage.of(800, 40));
    }

    @Test
    void tokensAndCostComeFromTheCallsBeneathAWrapperWithoutAModel() {
        TraceSummary trace = summarize(
                span("gen_ai.usage.cost", 9.0).tokens(7_777, 777),
                chat("gpt-4o").id(2).under(1).tokens(1_000, 100),
                chat("gpt-4o-mini").id(3).under(1).tokens(2_000, 200));

        assertThat(trace.usage()).isEqualTo(Usage.of(3_000, 300));
        assertThat(trace.amounts().total()).isEqualByComparingTo("0.00392");
        assertThat(trace.unpricedCalls()).isZero();
    }

    @Test
    void aCallInsideAToolDoesNotCancelTheCallAboveIt() {
        TraceSummary trace = summarize(
                chat("gpt-4o").tokens(1_000, 100),
                span("gen_ai.operation.name", "execute_tool").id(2).under(1),
                chat("gpt-4o").id(3).under(2).tokens(1_000, 100));

        assertThat(trace.calls()).hasSize(2);
        assertThat(trace.usage()).isEqualTo(Usage.of(2_000, 200));
    }

    @Test
    void anAgentWhoseOnlyCallIsInsideAToolDoesNotRepeatIt() {
        TraceSummary trace = summarize(
                agent().tokens(400, 40),
                span("gen_ai.operation.name", "execute_tool").id(2).under(1),
                chat("gpt-4o").id(3).under(2).tokens(400, 40));

        assertThat(trace.usage()).isEqualTo(Usage.of(400, 40));
    }

    @Test
    void anEmbeddingDoesNotCancelTheChatAboveIt() {
        TraceSummary trace = summarize(
                chat("gpt-4o").tokens(1_000, 100),
                span("gen_ai.operation.name", "embeddings", "gen_ai.request.model", "text-embedding-3-small")
                        .id(2)
                        .under(1)
                        .tokens(12, 0));

        assertThat(trace.usage()).isEqualTo(Usage.of(1_012, 100));
    }

    @Test
    void aCallIsChargedToTheNearestUserAndTheOutermostSession() {
        TraceSummary trace = summarize(
                span("user.id", "u1", "session.id", "outer"),
                span("user.id", "u2", "session.id", "inner").id(2).under(1),
                chat("gpt-4o").id(3).under(2).tokens(10, 1));

        assertThat(trace.calls().get(0).labels().values())
                .containsEntry(Label.USER_ID, "u2")
                .containsEntry(Label.SESSION_ID, "outer");
    }

    private static TestSpan agent() {
        return span("gen_ai.operation.name", "invoke_agent");
    }
}
