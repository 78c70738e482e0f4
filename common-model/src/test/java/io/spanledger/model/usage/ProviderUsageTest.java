package io.spanledger.model.usage;

import static io.spanledger.model.dialect.TestSpan.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProviderUsageTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'prompt_tokens':1000,'completion_tokens':300,'prompt_tokens_details':{'cached_tokens':200},'completion_tokens_details':{'reasoning_tokens':100}}",
                "{'input_tokens':1000,'output_tokens':300,'input_tokens_details':{'cached_tokens':200},'output_tokens_details':{'reasoning_tokens':100}}",
                "{'prompt_tokens':1000,'completion_tokens':200,'total_tokens':1300,'prompt_tokens_details':{'cached_tokens':200},'completion_tokens_details':{'reasoning_tokens':100}}",
                "{'input_tokens':800,'output_tokens':300,'cache_read_input_tokens':200,'output_tokens_details':{'thinking_tokens':100}}",
                "{'promptTokenCount':1000,'candidatesTokenCount':200,'cachedContentTokenCount':200,'thoughtsTokenCount':100}",
                "{'prompt_token_count':900,'tool_use_prompt_token_count':100,'candidates_token_count':200,'cached_content_token_count':200,'total_token_count':1300}",
                "{'input_tokens':1000,'output_tokens':300,'input_token_details':{'cache_read':200},'output_token_details':{'reasoning':100}}"
            })
    void everyProvidersShapeComesOutInOneConvention(String usage) {
        assertThat(read(usage))
                .isEqualTo(Usage.of(1_000, 300).with(TokenType.CACHE_READ, 200).with(TokenType.REASONING, 100));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'input_tokens':700,'cache_creation_input_tokens':300,'cache_creation':{'ephemeral_1h_input_tokens':100}}",
                "{'inputTokens':700,'cacheWriteInputTokens':300,'totalTokens':1000,'cacheDetails':[{'ttl':'1h','inputTokens':100},{'ttl':'5m','inputTokens':200}]}",
                "{'input_tokens':1000,'input_token_details':{'cache_creation':0,'ephemeral_1h_input_tokens':100,'ephemeral_5m_input_tokens':200}}"
            })
    void oneHourCacheWritesAreAPartOfAllWrites(String usage) {
        assertThat(read(usage))
                .isEqualTo(Usage.of(1_000, 0).with(TokenType.CACHE_WRITE, 300).with(TokenType.CACHE_WRITE_1H, 100));
    }

    @Test
    void audioThatDoesNotFitIntoTheFreshInputCameFromTheCache() {
        Usage usage = read("{'prompt_tokens':1000,'prompt_tokens_details':{'cached_tokens':600,'audio_tokens':700}}");

        assertThat(usage.tokens())
                .containsEntry(TokenType.INPUT, 1_000L)
                .containsEntry(TokenType.INPUT_AUDIO, 400L)
                .containsEntry(TokenType.CACHE_READ_AUDIO, 300L);
    }

    @Test
    void compactionIsBilledOnTopOfTheReply() {
        Usage usage = read("""
                {'input_tokens':200,'output_tokens':10,'iterations':[
                  {'type':'compaction','input_tokens':100,'cache_read_input_tokens':50000,'output_tokens':90},
                  {'type':'message','input_tokens':200,'output_tokens':10}]}""");

        assertThat(usage).isEqualTo(Usage.of(50_300, 100).with(TokenType.CACHE_READ, 50_000));
    }

    private static Usage read(String usage) {
        return ProviderUsage.read(Json.parseOrMissing(json(usage)));
    }
}
