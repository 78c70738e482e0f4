package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.money.SentCost;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.Usage;
import io.spanledger.model.usage.UsageGap;
import java.math.BigDecimal;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At its standard rates, the call of these tests costs 0.125 for its input and 0.1 for its output. */
class SentCostsTest {
    @ParameterizedTest
    @CsvSource({
        "gpt-5, '', 0.45, SENT, 0.25, 0.2",
        "heron, '', 0.11, SENT, 0.1, 0.01",
        "gpt-5, service_tier=flex, 0.225, BUILTIN, 0.0625, 0.05",
        "gpt-5, service_tier=flex, 0.09, SENT, 0.05, 0.04",
        "gpt-5, web_search=1, 0.225, BUILTIN, 0.135, 0.1"
    })
    void aSentTotalIsSplitUnlessItIgnoresWhatTheCallStates(
            String model, String factors, BigDecimal sent, Cost.Source source, String input, String output) {
        Cost cost = cost(model, TestCalls.factors(factors), sent);

        assertThat(cost.source()).isEqualTo(source);
        assertThat(cost.amounts().input()).isEqualByComparingTo(input);
        assertThat(cost.amounts().output()).isEqualByComparingTo(output);
        assertThat(cost.items().stream().map(LineItem::amount).reduce(BigDecimal.ZERO, BigDecimal::add))
                .isEqualByComparingTo(cost.amounts().total());
    }

    @ParameterizedTest
    @CsvSource({"0.225, NO_CACHE_COUNTS", "0.2251, NO_CACHE_COUNTS", "0.15,"})
    void anSdkThatArrivesAtOurEstimateIsNoSurerOfIt(BigDecimal sent, Doubt doubt) {
        Cost cost = cost("gpt-5", PriceFactors.NONE.withGaps(Set.of(UsageGap.NO_CACHE_COUNTS)), sent);

        assertThat(cost.amounts().total()).isEqualByComparingTo(sent);
        assertThat(cost.doubt()).isEqualTo(doubt);
    }

    @Test
    void aCostWithoutTokensIsOneRequest() {
        Cost cost =
                SentCosts.of(new SentCost(new BigDecimal("0.04"), null), Cost.unpriced(Doubt.NO_COUNTS), Usage.NONE);

        assertThat(cost.items()).containsExactly(LineItem.of("request", null, BigDecimal.ONE, new BigDecimal("0.04")));
        assertThat(cost.doubt()).isNull();
    }

    private static Cost cost(String model, PriceFactors factors, BigDecimal sent) {
        return TestCalls.BUILTIN.cost(new BillableCall(
                TestCalls.call(model),
                TestCalls.TODAY,
                false,
                Usage.of(100_000, 10_000),
                SentCost.of(sent, null, null),
                factors));
    }
}
