package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceWarningsTest {
    @Test
    void aMissingRateIsNamedWithWhatIsChargedInstead() throws InvalidPrice {
        assertThat(warnings("'model': 'gpt-4o-2024-08-06', 'per_million': {'input': 2, 'output': 8}"))
                .containsExactly("This price has no rate for cache_read, which costs $1.25 per million tokens in the"
                        + " built-in price, so those tokens will be charged its input rate of $2.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'model': 'claude-opus-5', 'per_million': {'input': 2, 'output': 8, 'cache_read': 1, 'cache_write': 3} | its cache_write rate of $3
            'model': 'gpt-5.4', 'per_million': {'input': 2, 'output': 8, 'cache_read': 1}         | above 272,000 input tokens
            'model': 'deepseek-v4-pro', 'per_million': {'input': 2, 'output': 8, 'cache_read': 1} | at some hours
            'model': 'whisper-1', 'per_million': {'input': 2, 'output': 8}                        | no rate for second
            'model': 'heron', 'per_unit': {'gpu_second': 1, 'web_search': 1, 'request': 1}        | spanledger.usage.gpu_second
            """)
    void eachOmissionHasOneSentence(String price, String words) throws InvalidPrice {
        assertThat(warnings(price)).singleElement().asString().contains(words);
    }

    @Test
    void tiersAndFeesThatComeFromTheBuiltinPriceNeedNone() throws InvalidPrice {
        assertThat(warnings("'model': 'gpt-4o', 'per_million': {'input': 2, 'output': 8, 'cache_read': 1}"))
                .isEmpty();
    }

    private static List<String> warnings(String price) throws InvalidPrice {
        return PriceWarnings.of(TestCalls.parse("{" + price + "}"), BuiltinPrices.INSTANCE, TestCalls.TODAY);
    }
}
