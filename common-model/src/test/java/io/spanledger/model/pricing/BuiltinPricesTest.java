package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.pricing.names.ModelName;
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
        "deepseek-v4-flash, INPUT, 2026-09-10T04:00:00Z, 0.22, 0.15"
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

    @Test
    void noLineHidesAnother() {
        assertThat(PRICES.stream()
                        .map(price -> price.provider() + ' ' + ModelName.key(price.model()) + ' ' + price.validFrom()))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyLineIsReachedByItsOwnNameProviderAndDate() {
        Usage usage = Usage.of(1_000, 100);
        assertThat(PRICES).isNotEmpty().allSatisfy(price -> {
            Instant start = price.validFrom() == null ? Instant.EPOCH : price.validFrom();
            Cost cost = TestCalls.BUILTIN.cost(
                    new BillableCall(TestCalls.call(price.provider(), price.model(), null), start, usage, null));
            assertThat(cost.priceName()).isEqualTo(price.model());
            assertThat(cost.items()).isEqualTo(TestCalls.at(price, start, usage).items());
        });
    }
}
