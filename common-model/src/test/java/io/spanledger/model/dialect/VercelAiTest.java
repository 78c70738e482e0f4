package io.spanledger.model.dialect;

import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VercelAiTest {
    private static final Usage CACHED =
            Usage.of(1_000, 50).with(TokenType.CACHE_READ, 200).with(TokenType.CACHE_WRITE, 100);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "anthropic.messages | {'anthropic':{'cacheReadInputTokens':200,'cacheCreationInputTokens':100}}",
                "amazon-bedrock | {'bedrock':{'usage':{'cacheReadInputTokens':200,'cacheWriteInputTokens':100}}}"
            })
    void version4HasTheCacheInTheProvidersMetadata(String provider, String metadata) {
        TestSpan call = call(provider, metadata).with("ai.usage.promptTokens", 700, "ai.usage.completionTokens", 50);

        assertThat(call.facts().usage()).isEqualTo(CACHED);
    }

    @Test
    void version5LeavesBedrocksCacheOutOfInputAndTotal() {
        TestSpan call = call("amazon-bedrock", "{'bedrock':{'usage':{'cacheWriteInputTokens':100}}}")
                .with(
                        "ai.usage.inputTokens",
                        700,
                        "ai.usage.outputTokens",
                        50,
                        "ai.usage.totalTokens",
                        750,
                        "ai.usage.cachedInputTokens",
                        200);

        assertThat(call.facts().usage()).isEqualTo(CACHED);
    }

    @Test
    void version5HasGeminisThoughtsInTheProvidersMetadata() {
        TestSpan call = call(
                        "google.generative-ai",
                        "{'google':{'usageMetadata':{'promptTokenCount':1000,'candidatesTokenCount':50,'thoughtsTokenCount':30}}}")
                .with("ai.usage.promptTokens", 1_000, "ai.usage.completionTokens", 50);

        assertThat(call.facts().usage()).isEqualTo(Usage.of(1_000, 80).with(TokenType.REASONING, 30));
    }

    @Test
    void version6IncludesTheCache() {
        TestSpan call = call("amazon-bedrock", "{}")
                .with(
                        "ai.usage.inputTokens",
                        1_000,
                        "ai.usage.outputTokens",
                        50,
                        "ai.usage.inputTokenDetails.cacheReadTokens",
                        200,
                        "ai.usage.inputTokenDetails.cacheWriteTokens",
                        100);

        assertThat(call.facts().usage()).isEqualTo(CACHED);
    }

    @Test
    void anEarlyVersion6StreamDoesNotGetAnthropicsCacheTwice() {
        TestSpan call = call(
                        "anthropic.messages",
                        "{'anthropic':{'usage':{'input_tokens':700,'output_tokens':50,'cache_read_input_tokens':200,'cache_creation_input_tokens':100}}}")
                .with("ai.usage.inputTokens", 1_000, "ai.usage.outputTokens", 50, "ai.usage.cachedInputTokens", 200);

        assertThat(call.facts().usage()).isEqualTo(CACHED);
    }

    private static TestSpan call(String provider, String metadata) {
        return span(
                "ai.operationId",
                "ai.streamText.doStream",
                "ai.model.provider",
                provider,
                "ai.response.providerMetadata",
                json(metadata));
    }
}
