package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.span.Labels;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NameResolutionTest {
    @ParameterizedTest
    @CsvSource({
        "gpt-4o-2024-08-06, gpt-4o, 2.5",
        "gpt-4o-2024-05-13, gpt-4o-2024-05-13, 5",
        "gpt-4o-mini-2024-07-18, gpt-4o-mini, 0.15",
        "gpt-4-0613, gpt-4, 30",
        "claude-sonnet-4-5-20250929, claude-sonnet-4-5, 3",
        "claude-opus-5-20260724, claude-opus-5, 5",
        "claude-opus-5-5-20260922, claude-opus-5-5, 4",
        "claude-3-5-haiku-latest, claude-3-5-haiku, 0.8",
        "gemini-2.0-flash-001, gemini-2.0-flash, 0.1",
        "gemini-2.5-flash-preview-09-2025, gemini-2.5-flash, 0.3"
    })
    void datedNames(String sent, String entry, String inputRate) {
        assertResolves(TestCalls.call(sent), entry, inputRate);
    }

    @ParameterizedTest
    @CsvSource({
        "us.anthropic.claude-3-5-haiku-20241022-v1:0, claude-3-5-haiku, 0.8",
        "eu.anthropic.claude-sonnet-4-5-20250929-v1:0, claude-sonnet-4-5, 3.3",
        "global.anthropic.claude-sonnet-4-5-20250929-v1:0, global.anthropic.claude-sonnet-4-5, 3",
        "bedrock/apac.amazon.nova-pro-v1:0, amazon.nova-pro-v1, 0.8",
        "us.anthropic.claude-fable-5-1, claude-fable-5-1, 11",
        "arn:aws:bedrock:us-east-1:111122223333:inference-profile/us.anthropic.claude-haiku-4-5-20251001-v1:0, claude-haiku-4-5, 1.1"
    })
    void bedrockIds(String sent, String entry, String inputRate) {
        assertResolves(TestCalls.call(sent), entry, inputRate);
    }

    @ParameterizedTest
    @CsvSource({
        "claude-sonnet-4-5@20250929, claude-sonnet-4-5, 3",
        "claude-3-5-sonnet-v2@20241022, claude-3-5-sonnet, 3",
        "vertex_ai/gemini-2.5-pro, gemini-2.5-pro, 1.25",
        "models/gemini-2.5-flash, gemini-2.5-flash, 0.3",
        "projects/shop/locations/global/publishers/google/models/gemini-2.5-flash, gemini-2.5-flash, 0.3"
    })
    void vertexAndGeminiPaths(String sent, String entry, String inputRate) {
        assertResolves(TestCalls.call(sent), entry, inputRate);
    }

    @ParameterizedTest
    @CsvSource({
        "azure/gpt-4o, gpt-4o, 2.5",
        "azure/gpt-35-turbo, gpt-35-turbo, 0.5",
        "azure_ai/grok-3-mini, grok-3-mini, 0.25",
        "openai/gpt-4o-mini, gpt-4o-mini, 0.15",
        "openai:gpt-4o, gpt-4o, 2.5",
        "anthropic/claude-4.5-sonnet, claude-sonnet-4-5, 3",
        "openrouter/anthropic/claude-3.7-sonnet:thinking, claude-3-7-sonnet, 3",
        "openrouter/openai/gpt-oss-120b, openai/gpt-oss-120b, 0.039",
        "groq/openai/gpt-oss-120b, openai/gpt-oss-120b, 0.15",
        "deepseek/deepseek-r1:free, *:free, 0"
    })
    void gatewayNames(String sent, String entry, String inputRate) {
        assertResolves(TestCalls.call(sent), entry, inputRate);
    }

    @ParameterizedTest
    @CsvSource({
        "ft:gpt-4o-mini-2024-07-18:shop:support:9xYz, ft:gpt-4o-mini, 0.3",
        "ft:gpt-4o-2024-08-06:shop::9xYz, ft:gpt-4o, 3.75",
        "azure/gpt-4o-mini-2024-07-18.ft-0a1b2c, ft:gpt-4o-mini, 0.3"
    })
    void fineTunedNames(String sent, String entry, String inputRate) {
        assertResolves(TestCalls.call(sent), entry, inputRate);
    }

    @ParameterizedTest
    @CsvSource({
        "claude-opus-5-5[1m], claude-opus-5-5, 4",
        "claude-sonnet-4-5-20250929[1M], claude-sonnet-4-5, 3",
        "claude-sonnet-4-5@20250929[1m], claude-sonnet-4-5, 3",
        "us.anthropic.claude-sonnet-4-5-20250929-v1:0[1m], claude-sonnet-4-5, 3.3",
        "global.anthropic.claude-opus-4-6-v1[1m], global.anthropic.claude-opus-4-6, 5",
        "deepseek-flash[1m], deepseek-flash, 0.15"
    })
    void theContextWindowSuffixOfClaudeCode(String sent, String entry, String inputRate) {
        assertResolves(TestCalls.call(sent), entry, inputRate);
    }

    @Test
    void aReplyThatDropsTheRegionKeepsItsRate() {
        assertResolves(
                TestCalls.call(
                        "bedrock", "global.anthropic.claude-haiku-4-5-20251001-v1:0", "claude-haiku-4-5-20251001"),
                "global.anthropic.claude-haiku-4-5",
                "1");
    }

    @Test
    void theModelThatAnsweredIsBilled() {
        assertResolves(TestCalls.call("azure", "gpt-4o", "gpt-4o-mini-2024-07-18"), "gpt-4o-mini", "0.15");
        assertThat(cost(TestCalls.call("openai", "gpt-4o", "heron"))).isEqualTo(Cost.unpriced(Doubt.NO_PRICE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gpt-4o-maxi",
                "gpt-4.2",
                "gpt-6",
                "gpt-6.9-astra",
                "my-gpt-4o",
                "o3-ultra",
                "gpt-4o:batch",
                "claude-opus-4-9",
                "claude-opus-5-9",
                "claude-sonnet-4-50",
                "claude-opus-5-9[1m]",
                "opus[1m]",
                "[1m]",
                "us.anthropic.claude-fable-5-9-v1:0",
                "amazon.titan-embed-text-v9:0",
                "gemini-2.5-flash-preview-tts",
                "gemini-4",
                "mistral-large-2999",
                "ft:gpt-5:shop::9xYz",
                "tunedModels/gemini-2.5-flash",
                "ollama/gpt-oss-120b",
                "ollama/gpt-4o"
            })
    void aNearMissTakesNoOtherModelsPrice(String sent) {
        assertThat(cost(TestCalls.call(sent))).isEqualTo(Cost.unpriced(Doubt.NO_PRICE));
    }

    private static void assertResolves(Labels call, String entry, String inputRate) {
        Cost cost = cost(call);
        assertThat(cost.priceName()).isEqualTo(entry);
        assertThat(cost.perMillion().get(TokenType.INPUT)).isEqualByComparingTo(inputRate);
    }

    private static Cost cost(Labels call) {
        return TestCalls.BUILTIN.cost(new BillableCall(call, TestCalls.TODAY, Usage.of(1_000, 0), null));
    }
}
