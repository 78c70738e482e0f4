package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.TokenType;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceJsonTest {
    @Test
    void whatIsWrittenReadsBackTheSame() throws InvalidPrice {
        Price price = read("""
                {"model": "heron", "provider": "shop", "valid_from": "2026-03-01",
                 "per_million": {"input": "0.123456789012", "output": 20, "cache_write_1h": 4},
                 "tiers": [{"above_input_tokens": 1000, "per_million": {"input": 3}}]}""");

        assertThat(price.perMillion().get(TokenType.INPUT)).isEqualByComparingTo("0.123456789012");
        assertThat(read(PriceJson.write(price).toString())).isEqualTo(price);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-01",
                "2026-03-01T00:00",
                "2026-03-01 00:00:00Z",
                "2026-03-01T01:00:00+01:00",
                "1772323200000"
            })
    void aStartIsInUtcUnlessItHasAnOffset(String start) throws InvalidPrice {
        Price price = read("""
                {"model": "heron", "valid_from": "%s", "per_million": {"input": 1, "output": 2}}""".formatted(start));

        assertThat(price.validFrom()).isEqualTo(Instant.parse("2026-03-01T00:00:00Z"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "per_million": {"input": 1} | per_million.output is required
            "per_million": {"input": -1, "output": 2} | per_million.input must not be negative
            "per_million": {"input": "0,15", "output": 2} | per_million.input must be a number
            "per_million": {"input": true, "output": 2} | per_million.input must be a number
            "per_million": {"input": 1e999999999, "output": 2} | per_million.input is absurd
            "per_million": {"input": 1, "output": 2, "cached": 1} | per_million.cached is unknown
            "per_million": [1, 2] | per_million must be an object
            "validFrom": "2026-03-01" | validFrom is unknown
            "valid_from": "2026-02-30" | valid_from must be a date
            "valid_from": 1772323200 | valid_from must be a date
            "provider": 7 | provider must be a name
            "tiers": {} | tiers must be a list
            "tiers": [{"per_million": {"input": 2}}] | tiers[0].above_input_tokens is required
            "tiers": [{"above_input_tokens": 1.5}] | tiers[0].above_input_tokens must be a whole number
            "tiers": [{"above_input_tokens": 9, "per_million": {}}] | tiers[0].per_million needs at least one rate
            "tiers": [{"above_input_tokens": 9, "per_million": {"input": 2}}, {"above_input_tokens": 9}] | tiers[1].above_input_tokens is that of another
            """)
    void anErrorNamesTheEntryAndTheField(String field, String problem) {
        ObjectNode json = Json.object().put("model", "heron");
        json.putObject("per_million").put("input", 1).put("output", 2);
        json.setAll((ObjectNode) Json.parseOrMissing('{' + field + '}'));

        assertThatThrownBy(() -> PriceJson.read(json))
                .isInstanceOf(InvalidPrice.class)
                .hasMessageStartingWith("Price \"heron\": " + problem);
    }

    @Test
    void aPriceNeedsAModel() {
        assertThatThrownBy(() -> read("{}")).hasMessageEndingWith("model is required");
        assertThatThrownBy(() -> read("[]")).hasMessageContaining("must be a JSON object");
    }

    private static Price read(String json) throws InvalidPrice {
        return PriceJson.read(Json.parseOrMissing(json));
    }
}
