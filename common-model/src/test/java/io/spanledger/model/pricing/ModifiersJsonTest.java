package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModifiersJsonTest {
    @Test
    void conditionsHaveOneSpellingAndSurviveWriting() throws InvalidPrice {
        Price price = price("""
                [{'when': {'service_tier': ' FAST', 'region': null}, 'multiplier': '2.0'},
                 {'when': {'hours': '16:30 - 24:00', 'days': 'Sun, sat'}, 'per_million': {'input': 1},
                  'tiers': [{'above_input_tokens': 9, 'per_million': {'input': 2}}], 'per_unit': {'image': 0.5}}]""");

        assertThat(price.modifiers())
                .map(ModifiersJson::conditions)
                .containsExactly(Map.of("service_tier", "priority"), Map.of("hours", "16:30-00:00", "days", "sat,sun"));
        assertThat(PriceJson.read(PriceJson.write(price))).isEqualTo(price);
    }

    @Test
    void everyBuiltinPriceSurvivesWriting() throws InvalidPrice {
        for (Price price : BuiltinPrices.INSTANCE.table().prices()) {
            assertThat(PriceJson.read(PriceJson.write(price))).isEqualTo(price);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                                      | modifiers must be a list
            [{'multiplier': 2}]                                     | modifiers[0].when is required
            [{'when': {'hours': null}, 'multiplier': 2}]            | modifiers[0].when needs one of service_tier
            [{'when': {'tier': 'flex'}, 'multiplier': 2}]           | modifiers[0].when.tier is unknown
            [{'when': {'speed': 'standard'}, 'multiplier': 2}]      | modifiers[0].when.speed means the standard rates
            [{'when': {'hours': '9-17'}, 'multiplier': 2}]          | modifiers[0].when.hours must be two times
            [{'when': {'days': ['sat']}, 'multiplier': 2}]          | modifiers[0].when.days must be days
            [{'when': {'speed': 'fast'}}]                           | modifiers[0] needs a multiplier
            [{'when': {'speed': 'fast'}, 'multiplier': -1}]         | modifiers[0].multiplier must not be negative
            [{'when': {'speed': 'fast'}, 'per_unit': {'input': 1}}] | modifiers[0].per_unit.input is a token type
            [{'when': {'speed': 'fast'}, 'multiplier': 2}, {'when': {'speed': 'Fast'}, 'multiplier': 3}] | modifiers[1].when is that of another
            """)
    void aBadModifierIsNamed(String modifiers, String problem) {
        assertThatThrownBy(() -> price(modifiers))
                .isInstanceOf(InvalidPrice.class)
                .hasMessageContaining(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'per_unit': {'web_search': 0.01} | per_million is required
            'per_unit': {'image': 1}, 'modifiers': [{'when': {'speed': 'fast'}, 'per_million': {'input': 1}}] | modifiers[0] has token rates
            """)
    void aPriceThatWouldSilentlyLeaveTokensFreeIsRefused(String rates, String problem) {
        assertThatThrownBy(() -> TestCalls.parse("{'model': 'heron', " + rates + "}"))
                .hasMessageContaining(problem);
    }

    private static Price price(String modifiers) throws InvalidPrice {
        return TestCalls.parse(
                "{'model': 'heron', 'per_million': {'input': 2, 'output': 8}, 'modifiers': " + modifiers + "}");
    }
}
