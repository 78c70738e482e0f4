package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.pricing.names.ModelName;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuiltinPricesTest {
    private static final List<Price> PRICES = BuiltinPrices.INSTANCE.table().prices();

    @ParameterizedTest
    @CsvSource({
        "claude-sonnet-5-5, CACHE_READ, 2026-10-07T00:00:00Z, 0.2, 0.1",
        "us.anthropic.claude-sonnet-5-5, CACHE_READ, 2026-10-07T00:00:00Z, 0.22, 0.11",
        "gpt-5.6-sol, OUTPUT, 2026-08-21T19:34:00Z, 30, 20",
        "gpt-5.6, OUTPUT, 2026-08-21T19:34:00Z, 30, 20",
        "azure/gpt-5.6-sol, OUTPUT, 2026-09-01T00:00:00Z, 30, 20",
        "azure/gpt-5.6, OUTPUT, 2026-09-01T00:00:00Z, 30, 20",
        "gemini-4-argon, INPUT, 2026-12-01T00:00:00Z, 2, 4",
        "gemini-3.8-flash, INPUT, 2027-01-01T00:00:00Z, 0.75, 1.5",
        "deepseek-v4-flash, INPUT, 2026-09-10T04:00:00Z, 0.44, 0.15"
    })
    void aChangeOfPriceLeavesEarlierCallsAlone(
            String model, TokenType tokenType, Instant from, String before, String after) {
        assertThat(TestCalls.rate(TestCalls.call(model), tokenType, from.minusMillis(1)))
                .isEqualByComparingTo(before);
        assertThat(TestCalls.rate(TestCalls.call(model), tokenType, from)).isEqualByComparingTo(after);
    }

    @ParameterizedTest
    @CsvSource({"claude-sonnet-5, 2", "global.anthropic.claude-sonnet-5, 2", "us.anthropic.claude-sonnet-5, 2.2"})
    void sonnet5KeepsItsLaunchPrice(String model, String inputRate) {
        assertThat(TestCalls.rate(TestCalls.call(model), TokenType.INPUT, Instant.parse("2026-12-01T00:00:00Z")))
                .isEqualByComparingTo(inputRate);
    }

    /** Each call has 100,000 input and 10,000 output tokens. */
    @ParameterizedTest
    @CsvSource({
        "gpt-5, service_tier=flex, 0.1125,",
        "gpt-5, service_tier=priority, 0.45,",
        "gpt-5.5, service_tier=priority, 2,",
        "gpt-4o-mini, service_tier=priority, 0.035,",
        "gpt-6-astra, service_tier=ultrafast, 9,",
        "gpt-6.2-sol, service_tier=ultrafast, 0.9,",
        "gpt-5.4, region=eu, 0.44,",
        "gpt-5.4, region=eu service_tier=batch web_search=2, 0.24,",
        "gpt-5, region=eu, 0.225,",
        "gpt-5-nano, service_tier=priority, 0.009, NO_MODIFIER_RATE",
        "azure/gpt-5.6-sol, service_tier=batch, 0.3,",
        "claude-opus-5, speed=fast region=us, 1.65,",
        "claude-opus-4-6, speed=fast, 4.5,",
        "claude-sonnet-4-5@20250929, region=us-east5, 0.495,",
        "claude-sonnet-4@20250514, region=us-east5, 0.45,",
        "claude-sonnet-4-5, service_tier=batch web_search=3, 0.255,",
        "claude-sonnet-4-5, service_tier=priority, 0.45, NO_MODIFIER_RATE",
        "gemini-3.1-pro-preview, service_tier=priority, 0.576,",
        "gemini-2.5-flash, web_search=1, 0.055, NO_UNIT_RATE",
        "whisper-1, second=90, 0.009,",
        "azure/tts-1-hd, character=2000, 0.06,",
        "imagen-4.0-generate-001, image=3, 0.12,"
    })
    void tiersRegionsAndUnitsAreBilledOrMarked(String model, String factors, String dollars, Doubt doubt) {
        Cost cost = TestCalls.BUILTIN.cost(TestCalls.billable(model, Usage.of(100_000, 10_000), factors));

        assertThat(cost.amounts().total()).isEqualByComparingTo(dollars);
        assertThat(cost.doubt()).isEqualTo(doubt);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-08-14T02:00:00Z, 0.435",
        "2026-08-17T00:59:59Z, 0.66",
        "2026-08-17T01:00:00Z, 1.32",
        "2026-08-17T04:00:00Z, 0.66",
        "2026-08-22T07:00:00Z, 1.32",
        "2026-08-29T07:00:00Z, 0.66",
        "2026-12-01T09:59:59Z, 1.32"
    })
    void deepSeekCostsTwiceAsMuchInItsPeakHours(Instant start, String inputRate) {
        assertThat(TestCalls.rate(TestCalls.call("deepseek-v4-pro"), TokenType.INPUT, start))
                .isEqualByComparingTo(inputRate);
    }

    @Test
    void noLineHidesAnother() {
        assertThat(PRICES.stream()
                        .map(price -> price.provider() + ' ' + ModelName.key(price.model()) + ' ' + price.validFrom()))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyLineIsReachedByItsOwnNameProviderAndDate() {
        Usage usage = Usage.of(1_000, 100);
        PriceFactors quantities = TestCalls.factors("second=1 character=1 image=1");
        assertThat(PRICES).isNotEmpty().allSatisfy(price -> {
            Instant start = price.validFrom() == null ? Instant.EPOCH : price.validFrom();
            BillableCall call = new BillableCall(
                    TestCalls.call(price.provider(), price.model(), null), start, false, usage, null, quantities);
            Cost cost = TestCalls.BUILTIN.cost(call);
            assertThat(cost.priceName()).isEqualTo(price.model());
            assertThat(cost.items())
                    .isEqualTo(new Pricer(TestCalls.table(price)).cost(call).items());
        });
    }
}
