package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import io.spanledger.model.usage.UsageGap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BillBuilderTest {
    private static final String TOKENS = "'per_million': {'input': 2, 'output': 10, 'cache_read': 0.2}";
    private static final String LONG_CONTEXT =
            TOKENS + ", 'tiers': [{'above_input_tokens': 1000, 'per_million': {'input': 4}}]";

    @Test
    void eachUnitHasALineAndTheLinesAddUp() throws InvalidPrice {
        Cost cost = cost(
                TOKENS + ", 'per_unit': {'web_search': 0.01, 'request': 0.005}",
                Usage.of(1_000, 100).with(TokenType.CACHE_READ, 400),
                TestCalls.factors("web_search=2"));

        assertThat(lines(cost))
                .containsExactlyInAnyOrder(
                        "input 600 0.0012",
                        "cache_read 400 0.00008",
                        "output 100 0.001",
                        "web_search 2 0.02",
                        "request 1 0.005");
        assertThat(cost.amounts().total()).isEqualByComparingTo("0.02728");
        assertThat(cost.doubt()).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'per_million': {'input': 2, 'output': 10}                                   | 0    | ""                          | 0     | NO_COUNTS
            'per_million': {'input': 2, 'output': 10}, 'per_unit': {'web_search': 0.01} | 0    | web_search=1                | 0     | NO_COUNTS
            'per_million': {'input': 2, 'output': 10}                                   | 1000 | web_search=1                | 0.002 | NO_UNIT_RATE
            'per_million': {'input': 2, 'output': 10}                                   | 1000 | web_search=0 image=1        | 0.002 |
            'per_million': {'input': 0, 'output': 0}                                    | 0    | service_tier=flex           | 0     |
            'per_unit': {'gpu_second': 0.5}                                             | 1000 | ""                          | 0     | NO_COUNTS
            'per_unit': {'gpu_second': 0.5}                                             | 1000 | gpu_second=3                | 1.5   |
            'per_unit': {'image': 0.04}                                                 | 0    | image=2 service_tier=batch  | 0.08  | NO_MODIFIER_RATE
            'per_unit': {'request': 0.002}                                              | 0    | ""                          | 0.002 |
            """)
    void aCostIsRightOrMarked(String rates, long input, String factors, String dollars, Doubt doubt)
            throws InvalidPrice {
        Cost cost = cost(rates, Usage.of(input, 0), TestCalls.factors(factors));

        assertThat(cost.amounts().total()).isEqualByComparingTo(dollars);
        assertThat(cost.doubt()).isEqualTo(doubt);
        assertThat(cost.isUnpriced()).isEqualTo(doubt == Doubt.NO_COUNTS);
    }

    @Test
    void aFailedCallWithoutUsageIsFreeAndPaysForNoRequest() throws InvalidPrice {
        Cost cost = pricer(TOKENS + ", 'per_unit': {'request': 0.005}")
                .cost(new BillableCall(
                        TestCalls.call("heron"), TestCalls.TODAY, true, Usage.NONE, null, PriceFactors.NONE));

        assertThat(cost.items()).isEmpty();
        assertThat(cost.doubt()).isNull();
    }

    @Test
    void eachRequestWithinACallIsLongOrShortByItself() throws InvalidPrice {
        Cost cost = cost(LONG_CONTEXT, Usage.of(2_300, 0), steps(new PriceFactors.Step(null, Usage.of(1_500, 0))));

        assertThat(lines(cost)).containsExactly("input 800 0.0016", "input 1500 0.006");
    }

    @ParameterizedTest
    @CsvSource({"egret, 1000, 0.009,", "stork, 1000, 0.002, NO_UNIT_RATE", "stork, 0, 0.002,"})
    void anAdvisorPaysItsOwnRates(String advisor, long input, String dollars, Doubt doubt) throws InvalidPrice {
        Cost cost = cost(TOKENS, Usage.of(1_000, 0), steps(new PriceFactors.Step(advisor, Usage.of(input, 0))));

        assertThat(cost.amounts().total()).isEqualByComparingTo(dollars);
        assertThat(cost.doubt()).isEqualTo(doubt);
    }

    @ParameterizedTest
    @CsvSource({"SUM_OF_CALLS, 1000,", "SUM_OF_CALLS, 1001, SUM_OF_CALLS", "NO_CACHE_COUNTS, 1000, NO_CACHE_COUNTS"})
    void aGapMarksACallOnlyWhereItCanChangeTheCost(UsageGap gap, long input, Doubt doubt) throws InvalidPrice {
        Cost cost = cost(LONG_CONTEXT, Usage.of(input, 0), PriceFactors.NONE.withGaps(Set.of(gap)));

        assertThat(cost.doubt()).isEqualTo(doubt);
        assertThat(cost.perMillion().get(TokenType.INPUT)).isEqualByComparingTo("2");
    }

    private static PriceFactors steps(PriceFactors.Step step) {
        return new PriceFactors(Map.of(), Map.of(), List.of(step), Set.of());
    }

    private static Cost cost(String rates, Usage usage, PriceFactors factors) throws InvalidPrice {
        return pricer(rates)
                .cost(new BillableCall(TestCalls.call("heron"), TestCalls.TODAY, false, usage, null, factors));
    }

    private static Pricer pricer(String rates) throws InvalidPrice {
        return new Pricer(TestCalls.table(
                TestCalls.parse("{'model': 'heron', " + rates + "}"), TestCalls.price("egret", null, null, 7)));
    }

    private static List<String> lines(Cost cost) {
        return cost.items().stream()
                .map(item -> item.unit() + " " + item.quantity() + " "
                        + item.amount().stripTrailingZeros().toPlainString())
                .toList();
    }
}
