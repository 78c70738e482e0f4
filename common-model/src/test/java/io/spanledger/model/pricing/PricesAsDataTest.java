package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.accounting.Summarizer;
import io.spanledger.model.dialect.TestSpan;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No source file and no resource knows the unit or the tier of this test. */
class PricesAsDataTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""                                         | default   | 0.03
            ""                                         | overnight | 0.009
            'per_million': {'input': 2, 'output': 10}, | default   | 0.033
            'per_million': {'input': 2, 'output': 10}, | overnight | 0.0309
            """)
    void aNewUnitAndANewTierNeedOnlyAPrice(String tokenRates, String tier, String dollars) throws InvalidPrice {
        Price price = TestCalls.parse("{'model': 'heron', " + tokenRates + " 'per_unit': {'gpu_second': 0.004},"
                + " 'modifiers': [{'when': {'service_tier': 'overnight'}, 'multiplier': 0.3}]}");
        TestSpan span = TestSpan.chat("heron", "spanledger.usage.gpu_second", 7.5, "gen_ai.response.service_tier", tier)
                .tokens(1_000, 100);

        Cost cost = new Summarizer(TestCalls.BUILTIN.withCustom(List.of(TestCalls.table(price))))
                .summarize(List.of(span.outline()))
                .calls()
                .get(0)
                .cost();

        assertThat(cost.amounts().total()).isEqualByComparingTo(dollars);
        assertThat(cost.doubt()).isNull();
        assertThat(cost.items())
                .filteredOn(item -> item.unit().equals("gpu_second"))
                .singleElement()
                .satisfies(item -> assertThat(item.quantity()).isEqualByComparingTo("7.5"));
    }
}
