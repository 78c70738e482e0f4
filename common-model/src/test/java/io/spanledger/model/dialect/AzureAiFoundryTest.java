package io.spanledger.model.dialect;

import static io.spanledger.model.accounting.TestSummaries.summarize;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.accounting.Call;
import io.spanledger.model.accounting.TraceSummary;
import io.spanledger.model.span.Label;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.api.Test;

class AzureAiFoundryTest {
    @Test
    void theProjectsClientCallsAzure() {
        TestSpan call = TestSpan.chat("gpt-5", "gen_ai.provider.name", "microsoft.foundry");

        assertThat(call.facts().labels().get(Label.PROVIDER)).isEqualTo("azure");
    }

    @Test
    void aRunCountsOnceHoweverManyOperationsReturnIt() {
        TraceSummary trace = summarize(
                run("process_thread_run").id(1),
                run("submit_tool_outputs").id(2),
                run("get_thread_run").id(3));

        assertThat(trace.calls()).extracting(Call::usage).containsExactly(Usage.of(1_000, 50));
        assertThat(trace.labels().values())
                .containsEntry(Label.PROVIDER, "azure")
                .containsEntry(Label.SESSION_ID, "thread_1");
    }

    private static TestSpan run(String operation) {
        return span(
                        "gen_ai.system",
                        "az.ai.agents",
                        "gen_ai.operation.name",
                        operation,
                        "gen_ai.response.model",
                        "gpt-4o",
                        "gen_ai.thread.id",
                        "thread_1",
                        "gen_ai.thread.run.id",
                        "run_1")
                .tokens(1_000, 50);
    }
}
