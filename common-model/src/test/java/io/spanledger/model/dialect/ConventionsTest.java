package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestSpan.chat;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One call, as SDKs that disagree on what its counts include report it. The cache is too small to give that away. */
class ConventionsTest {
    @ParameterizedTest
    @CsvSource({
        "pipecat, anthropic, 800, 200",
        "pipecat, aws.bedrock, 800, 200",
        "pipecat, gcp.gemini, 1000, 100",
        "pipecat, openai, 1000, 200",
        "org.springframework.boot, anthropic, 800, 200",
        "org.springframework.boot, bedrock_converse, 800, 200",
        "org.springframework.boot, openai, 1000, 200",
        "openlit.instrumentation.anthropic, anthropic, 800, 200",
        "openlit.instrumentation.bedrock, aws.bedrock, 800, 200",
        "openlit.instrumentation.google_ai_studio, gcp.gemini, 1000, 100",
        "openlit.instrumentation.langchain, anthropic, 1000, 200",
        "@openlit/instrumentation-anthropic, anthropic, 800, 200",
        "@openlit/instrumentation-google-ai, gcp.gemini, 1000, 100",
        "opentelemetry.instrumentation.bedrock, aws.bedrock, 800, 200",
        "opentelemetry.instrumentation.anthropic, anthropic, 1000, 200",
        "@traceloop/instrumentation-anthropic, anthropic, 800, 200",
        "@arizeai/openinference-instrumentation-bedrock, aws, 800, 200",
        "openinference.instrumentation.anthropic, anthropic, 1000, 200",
        "pydantic-ai, anthropic, 1000, 200"
    })
    void inputGetsTheCacheAndOutputTheReasoningOnce(String scope, String provider, long input, long output) {
        TestSpan call = chat(
                        "model",
                        "gen_ai.system",
                        provider,
                        "gen_ai.usage.cache_read.input_tokens",
                        200,
                        "gen_ai.usage.reasoning_tokens",
                        100)
                .scope(scope)
                .tokens(input, output);
        if (scope.contains("openinference")) {
            call.with("openinference.span.kind", "LLM");
        }

        assertThat(call.facts().usage())
                .isEqualTo(Usage.of(1_000, 200).with(TokenType.CACHE_READ, 200).with(TokenType.REASONING, 100));
    }

    @ParameterizedTest
    @CsvSource({
        "typescript, claude-sonnet-4-5, 800, 850",
        "typescript, us.anthropic.claude-sonnet-4-5, 800, 1050",
        "typescript, us.anthropic.claude-sonnet-4-5, 1000, 1050",
        "python, anthropic/claude-sonnet-4-5, 1000, 1050"
    })
    void strandsCountsAsItsModelClassDoes(String language, String model, long input, long total) {
        TestSpan call = chat(
                        model,
                        "gen_ai.system",
                        "strands-agents",
                        "gen_ai.usage.cache_read_input_tokens",
                        200,
                        "gen_ai.usage.total_tokens",
                        total)
                .resource("telemetry.sdk.language", language)
                .tokens(input, 50);

        assertThat(call.facts().usage()).isEqualTo(Usage.of(1_000, 50).with(TokenType.CACHE_READ, 200));
    }

    @Test
    void geminisThoughtsAreWhatItsTotalHasBeyondInputAndOutput() {
        TestSpan call =
                chat("gemini-2.5-pro", "gen_ai.usage.total_tokens", 1_700).tokens(1_000, 200);

        assertThat(call.facts().usage()).isEqualTo(Usage.of(1_000, 700).with(TokenType.REASONING, 500));
    }
}
