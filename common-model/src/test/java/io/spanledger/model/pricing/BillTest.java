package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.text.Json;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BillTest {
    @Test
    void reasoningIsBilledOnceAsPartOfTheOutput() {
        Usage usage = Usage.of(0, 1_000).with(TokenType.REASONING, 800);

        Amounts amounts = TestCalls.BUILTIN
                .cost(new BillableCall(TestCalls.call("gpt-5"), TestCalls.TODAY, usage, null))
                .amounts();

        assertThat(amounts.total()).isEqualByComparingTo("0.01");
        assertThat(amounts.reasoning()).isEqualByComparingTo("0.008");
    }

    @Test
    void aLongContextRaisesThePriceOfEveryToken() {
        assertThat(TestCalls.listed("claude-sonnet-4-5", Usage.of(250_000, 1_000)))
                .isEqualByComparingTo("1.5225");
    }

    @Test
    void oneHourCacheWritesHaveARateOfTheirOwn() {
        assertThat(TestCalls.listed("claude-fable-5", Usage.NONE.with(TokenType.CACHE_WRITE_1H, 37_175)))
                .isEqualByComparingTo("0.7435");
        assertThat(TestCalls.listed("claude-fable-5", Usage.NONE.with(TokenType.CACHE_WRITE, 37_175)))
                .isEqualByComparingTo("0.4646875");
    }

    @Test
    void cacheBucketsCountTowardsTheTierAndTakeItsRates() {
        Usage usage = Usage.of(250_000, 1_000)
                .with(TokenType.CACHE_READ, 200_000)
                .with(TokenType.CACHE_WRITE, 40_000)
                .with(TokenType.CACHE_WRITE_1H, 10_000);

        Amounts amounts = TestCalls.BUILTIN
                .cost(new BillableCall(TestCalls.call("claude-sonnet-4-5"), TestCalls.TODAY, usage, null))
                .amounts();

        assertThat(amounts.cacheRead()).isEqualByComparingTo("0.12");
        assertThat(amounts.cacheWrite()).isEqualByComparingTo("0.345");
        assertThat(amounts.total()).isEqualByComparingTo("0.5475");
    }

    @ParameterizedTest
    @CsvSource({
        "claude-sonnet-4-5, 200000, 0.6",
        "claude-sonnet-4-5, 200001, 1.200006",
        "claude-haiku-5-5, 100000, 0.01",
        "claude-haiku-5-5, 100001, 0.0500005",
        "gpt-6-astra, 272000, 2.72",
        "gpt-6-astra, 272001, 5.44002"
    })
    void aTierBeginsOneTokenAboveItsThreshold(String model, long input, String dollars) {
        assertThat(TestCalls.listed(model, Usage.of(input, 0))).isEqualByComparingTo(dollars);
    }

    @Test
    void aTierThatStatesNoCacheRateKeepsTheDiscount() throws InvalidPrice {
        Price price = PriceJson.read(Json.parseOrMissing("""
                {"model": "heron", "per_million": {"input": 3, "output": 15, "cache_read": 0.3},
                 "tiers": [{"above_input_tokens": 200000, "per_million": {"input": 6}}]}"""));

        Amounts amounts = TestCalls.at(
                        price, TestCalls.TODAY, Usage.of(250_000, 1_000).with(TokenType.CACHE_READ, 250_000))
                .amounts();

        assertThat(amounts.cacheRead()).isEqualByComparingTo("0.15");
        assertThat(amounts.output()).isEqualByComparingTo("0.015");
    }
}
