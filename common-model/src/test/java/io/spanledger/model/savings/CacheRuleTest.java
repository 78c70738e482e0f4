package io.spanledger.model.savings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CacheRuleTest {
    @ParameterizedTest
    @CsvSource({
        "claude-sonnet-4-5-20250929, 1024 5 1",
        "us.anthropic.claude-haiku-4-5-20251001-v1:0, 4096 5 1",
        "anthropic/claude-4.6-opus, 4096 5 1",
        "claude-3-5-haiku-latest, 2048 5 1",
        "claude-opus-5, 512 5 1",
        "azure/gpt-4.1-mini, 1024 5 128",
        "o3-2025-04-16, 1024 5 128",
        "gpt-5-2025-08-07, 1024 5 128",
        "gpt-5.6, 1024 30 1",
        "models/gemini-2.5-flash, 2048 5 1",
        "gpt-4-1106-preview, none",
        "gemini-2.0-flash, none",
        "llama-3.3-70b, none"
    })
    void aModelHasItsMakersRuleUnderAnyName(String model, String expected) {
        assertThat(CacheRule.of(model)
                        .map(rule -> rule.minTokens() + " " + rule.lifetime().toMinutes() + " " + rule.step())
                        .orElse("none"))
                .isEqualTo(expected);
    }
}
