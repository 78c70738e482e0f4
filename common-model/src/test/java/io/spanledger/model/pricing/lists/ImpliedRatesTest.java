package io.spanledger.model.pricing.lists;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.pricing.Cost;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImpliedRatesTest {
    private static final String LITELLM = """
            {"%s": {"litellm_provider": "anthropic", "input_cost_per_token": 4e-6, "output_cost_per_token": 9e-6,
              "cache_creation_input_token_cost": 5e-6, "input_cost_per_token_above_100k_tokens": 8e-6}}""";
    private static final String GENAI_PRICES = """
            [{"id": "anthropic", "models": [{"id": "%s", "prices": {
              "input_mtok": {"base": 4, "tiers": [{"start": 100000, "price": 8}]},
              "cache_write_mtok": {"base": 5, "tiers": [{"start": 100000, "price": 10}]}}}]}]""";

    @ParameterizedTest
    @CsvSource({"claude-heron, 1000, 0.008", "claude-heron, 200000, 3.2", "heron, 1000, 0.005"})
    void claudeAloneHasAnImpliedRateForOneHourWrites(String model, long tokens, String dollars) throws InvalidPrice {
        for (String list : List.of(LITELLM, GENAI_PRICES)) {
            Cost cost = Samples.cost(
                    list.formatted(model), model, "2026-06-01", Usage.NONE.with(TokenType.CACHE_WRITE_1H, tokens));

            assertThat(cost.amounts().total()).isEqualByComparingTo(dollars);
        }
    }

    @Test
    void aStatedRateIsKept() throws InvalidPrice {
        String list = LITELLM.formatted("claude-heron")
                .replace("}}", ", \"cache_creation_input_token_cost_above_1hr\": 7e-6}}");

        assertThat(Samples.read(list).prices().get(0).perMillion().get(TokenType.CACHE_WRITE_1H))
                .isEqualByComparingTo("7");
    }
}
