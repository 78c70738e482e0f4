package io.spanledger.model.dialect;

import static io.spanledger.model.accounting.TestSummaries.summarize;
import static io.spanledger.model.dialect.TestSpan.chat;
import static io.spanledger.model.dialect.TestSpan.json;
import static io.spanledger.model.dialect.TestSpan.span;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.accounting.TraceSummary;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CacheSpellingsTest {
    private static final Usage CACHED =
            Usage.of(130_213, 0).with(TokenType.CACHE_READ, 128_955).with(TokenType.CACHE_WRITE, 1_253);

    @ParameterizedTest
    @CsvSource({
        "gen_ai.usage., input_tokens, cache_read.input_tokens, cache_creation.input_tokens",
        "gen_ai.usage., input_tokens, cache_read.input_tokens, cache_write.input_tokens",
        "gen_ai.usage., prompt_tokens, cache_read_input_tokens, cache_creation_input_tokens",
        "gen_ai.usage., input_tokens, cache_read_input_tokens, cache_write_input_tokens",
        "gen_ai.usage., input_tokens, cache_read_tokens, cache_write_tokens",
        "gen_ai.usage., input_tokens, cached_tokens, cache_creation_tokens",
        "gen_ai.usage., input_tokens, input_cached_tokens, cache_write_tokens",
        "gen_ai.usage., input_tokens, input_tokens.cached, input_tokens.cache_write",
        "gen_ai.usage., input_tokens, prompt_tokens_details.cache_read, prompt_tokens_details.cache_write",
        "gen_ai.usage., input_tokens, details.cache_read_tokens, details.cache_write_tokens",
        "gen_ai.usage., input_tokens, details.cache_read_input_tokens, details.cache_creation_input_tokens",
        "llm.token_count., prompt, prompt_details.cache_read, prompt_details.cache_write",
        "llm.usage., prompt_tokens, cache_read_input_tokens, cache_creation_input_tokens",
        "ai.usage., inputTokens, inputTokenDetails.cacheReadTokens, inputTokenDetails.cacheWriteTokens"
    })
    void inputThatIncludesTheCacheStaysAsItIs(String prefix, String input, String read, String write) {
        TraceSummary trace = summarize(
                chat("claude-sonnet-4-5", prefix + input, 130_213, prefix + read, 128_955, prefix + write, 1_253));

        assertThat(trace.usage()).isEqualTo(CACHED);
        assertThat(trace.calls().get(0).cost().items())
                .filteredOn(item -> item.unit().equals("input"))
                .extracting(item -> item.quantity().longValue())
                .containsExactly(5L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "langfuse.observation.usage_details | {'input':5,'input_cache_read':128955,'input_cache_creation':1253}",
                "langfuse.observation.usage_details | {'input':130213,'input_cache_read':128955,'input_cache_creation':1253,'total':130213}",
                "langfuse.observation.usage_details | {'input':5,'cache_read_input_tokens':128955,'cache_creation_input_tokens':1253}",
                "langsmith.usage_metadata | {'input_tokens':130213,'input_token_details':{'cache_read':128955,'cache_creation':1253}}",
                "mlflow.chat.tokenUsage | {'input_tokens':130213,'total_tokens':130213,'cache_read_input_tokens':128955,'cache_creation_input_tokens':1253}"
            })
    void usageSentAsOneObjectGivesTheSameCounts(String key, String usage) {
        assertThat(span(key, json(usage)).facts().usage()).isEqualTo(CACHED);
    }

    @ParameterizedTest
    @CsvSource({"3, 8712, 8270", "3, 0, 8270", "9000, 17709, 17267", "9000, 9442, 9000"})
    void theNumbersShowWhetherInputLeavesTheCacheOut(long input, long total, long expected) {
        Usage usage = chat(
                        "claude-sonnet-4-5",
                        "gen_ai.usage.cache_read_input_tokens",
                        7_917,
                        "gen_ai.usage.cache_creation_input_tokens",
                        350,
                        "gen_ai.usage.total_tokens",
                        total)
                .tokens(input, 442)
                .facts()
                .usage();

        assertThat(usage)
                .isEqualTo(Usage.of(expected, 442)
                        .with(TokenType.CACHE_READ, 7_917)
                        .with(TokenType.CACHE_WRITE, 350));
    }
}
