package io.spanledger.model.pricing.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.model.pricing.Cost;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiteLlmListTest {
    @ParameterizedTest
    @CsvSource({
        "openai/heron, INPUT, 100000, 0.2",
        "openai/heron, INPUT, 200000, 1",
        "openai/heron, OUTPUT, 1000, 0.008",
        "openai/heron, CACHE_READ, 1000, 0.0002",
        "openai/heron, CACHE_WRITE_1H, 1000, 0.004",
        "groq/heron, INPUT, 1000, 0.001",
        "grèbe, INPUT, 1000, 0.00007"
    })
    void ratesAreReadForEachBucketTierAndProvider(String model, TokenType tokenType, long tokens, String dollars)
            throws InvalidPrice {
        Cost cost = Samples.cost(Samples.LITELLM, model, "2026-06-01", Usage.NONE.with(tokenType, tokens));

        assertThat(cost.amounts().total()).isEqualByComparingTo(dollars);
    }

    @Test
    void whatIsNoPriceForTokensIsReportedAndNotTakenAsFree() throws InvalidPrice {
        PriceFile file = Samples.read(Samples.LITELLM);

        assertThat(file.format()).isEqualTo(PriceFile.Format.LITELLM);
        assertThat(file.skipped())
                .extracting(PriceFile.Skipped::entry)
                .containsExactly("sample_spec", "egret", "stork");
        assertThat(file.prices()).extracting(Price::model).containsExactly("heron", "heron", "grèbe");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "output_cost_per_token": -3e-6 | output_cost_per_token must not be negative
            "output_cost_per_token": "cheap" | output_cost_per_token must be a number
            "output_cost_per_token": 3 | output_cost_per_token is absurd
            "tiered_pricing": 3e-6 | tiered_pricing must be a list
            "tiered_pricing": {"range": [0, 9], "output_cost_per_token": 3e-6} | tiered_pricing must be a list
            """)
    void oneBadPriceRefusesTheFileAndIsNamed(String field, String problem) {
        String list = Samples.LITELLM.replace("\"output_cost_per_token\": 3e-6", field);

        assertThatThrownBy(() -> Samples.read(list))
                .isInstanceOf(InvalidPrice.class)
                .hasMessageStartingWith("Price \"groq/heron\": " + problem);
    }
}
