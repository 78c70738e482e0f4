package io.spanledger.model.pricing.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.model.pricing.Cost;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.time.Instant;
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

    @ParameterizedTest
    @CsvSource({
        "service_tier=flex, 2026-06-01T12:00:00Z, 1000, 0.001",
        "service_tier=batch, 2026-06-01T12:00:00Z, 200000, 0.25",
        "service_tier=priority, 2026-06-01T12:00:00Z, 1000, 0.004",
        "service_tier=priority, 2026-06-01T12:00:00Z, 200000, 1.4",
        "speed=fast region=us, 2026-06-01T12:00:00Z, 1000, 0.0132",
        "region=eu, 2026-06-01T12:00:00Z, 1000, 0.0024",
        "region=us-east5, 2026-06-01T12:00:00Z, 1000, 0.0026",
        "web_search=2, 2026-06-01T12:00:00Z, 1000, 0.062",
        "'', 2026-06-01T21:00:00Z, 1000, 0.0003",
        "'', 2026-06-06T21:00:00Z, 1000, 0.0003",
        "'', 2026-06-07T12:00:00Z, 1000, 0.0003"
    })
    void modifiersAndFeesAreRead(String factors, Instant start, long input, String dollars) throws InvalidPrice {
        Cost cost = Samples.cost(Samples.LITELLM, "openai/heron", start, Usage.of(input, 0), factors);

        assertThat(cost.amounts().total()).isEqualByComparingTo(dollars);
        assertThat(cost.doubt()).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "mode": "audio_transcription", "input_cost_per_second": 0.1, "output_cost_per_second": 0.1 | {second=0.1}
            "mode": "audio_speech", "input_cost_per_character": 1.5e-5                    | {character=0.000015}
            "mode": "image_generation", "input_cost_per_image": 0.04                      | {image=0.04}
            "mode": "rerank", "input_cost_per_token": 0, "input_cost_per_query": 0.002    | {request=0.002}
            "input_cost_per_token": 0, "output_cost_per_token": 1e-6, "input_cost_per_request": 0.005 | {request=0.005}
            "mode": "embedding", "input_cost_per_token": 1e-7, "input_cost_per_character": 2.5e-8 | {}
            "mode": "image_generation", "input_cost_per_token": 1e-6, "output_cost_per_image_token": 3e-5, "output_cost_per_image": 0.04 | {}
            "mode": "embedding", "input_cost_per_token": 1e-7, "search_context_cost_per_query": 0.035 | {web_search=0.035}
            """)
    void otherUnitsAreReadAndNothingIsListedTwice(String fields, String perUnit) throws InvalidPrice {
        PriceFile file = Samples.read("{\"heron\": {\"litellm_provider\": \"openai\", " + fields + "}}");

        assertThat(file.prices().get(0).perUnit()).hasToString(perUnit);
    }

    @Test
    void theOrderOfKeysAndTheSpellingOfNumbersChangeNoPrice() throws InvalidPrice {
        String respelled = Samples.LITELLM
                .replace("\"fast\": 6, \"us\": 1.1", "\"us\": \"1.10\", \"fast\": 6.0")
                .replace("[6, 7]", "[7.0, \"Sat\"]");

        assertThat(Samples.read(respelled)).isEqualTo(Samples.read(Samples.LITELLM));
    }

    @Test
    void aTierWithoutAnOutputRateIsLeftOut() throws InvalidPrice {
        PriceFile file = Samples.read(Samples.LITELLM.replace("output_cost_per_token_flex", "note"));

        assertThat(file.skipped().get(1).reason()).contains("flex");
        assertThat(file.prices().get(0).modifiers())
                .noneMatch(rule -> rule.when().containsValue("flex"));
    }

    @Test
    void whatIsNoUsablePriceIsReportedAndNotTakenAsFree() throws InvalidPrice {
        PriceFile file = Samples.read(Samples.LITELLM);

        assertThat(file.format()).isEqualTo(PriceFile.Format.LITELLM);
        assertThat(file.skipped()).extracting(PriceFile.Skipped::entry).containsExactly("sample_spec", "stork");
        assertThat(file.prices()).extracting(Price::model).containsExactly("heron", "heron", "grèbe", "egret");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "output_cost_per_token": -3e-6 | output_cost_per_token must not be negative
            "output_cost_per_token": "cheap" | output_cost_per_token must be a number
            "output_cost_per_token": 3 | output_cost_per_token is absurd
            "input_cost_per_request": -1 | input_cost_per_request must not be negative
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
