package io.spanledger.model.dialect;

import static io.spanledger.model.accounting.TestSummaries.summarize;
import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.accounting.Call;
import io.spanledger.model.accounting.TraceSummary;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.api.Test;

class LangSmithTest {
    private static final String MESSAGE = json("""
            {'output':{'lc':1,'kwargs':{'response_metadata':{},
              'usage_metadata':{'input_tokens':1000,'output_tokens':50,'input_token_details':{'cache_read':200}}}}}""");

    @Test
    void aStepThatPassesAMessageOnIsNoCall() {
        TraceSummary trace = summarize(
                run("chain").id(1),
                run("llm").id(2).under(1).with("langsmith.metadata.ls_provider", "azure", "gen_ai.system", "openai"),
                run("chain").id(3).under(1));

        assertThat(trace.calls())
                .extracting(Call::usage)
                .containsExactly(Usage.of(1_000, 50).with(TokenType.CACHE_READ, 200));
        assertThat(trace.providers()).containsExactly("azure");
    }

    @Test
    void aFunctionThatStatesUsageOfItsOwnCounts() {
        TestSpan function = span(
                        "langsmith.span.kind", "chain", "gen_ai.usage.input_token_details", "{'cache_read': 200}")
                .tokens(1_000, 50);

        assertThat(summarize(function).usage()).isEqualTo(Usage.of(1_000, 50).with(TokenType.CACHE_READ, 200));
    }

    private static TestSpan run(String kind) {
        return span("langsmith.span.kind", kind, "gen_ai.completion", MESSAGE).tokens(1_000, 50);
    }
}
