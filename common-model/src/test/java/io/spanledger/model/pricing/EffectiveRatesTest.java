package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Units;
import io.spanledger.model.usage.Usage;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EffectiveRatesTest {
    private static final String BUILTIN = """
            {'model': 'heron', 'per_million': {'input': 10, 'output': 40, 'cache_read': 1},
             'tiers': [{'above_input_tokens': 1000, 'per_million': {'input': 20}}],
             'per_unit': {'web_search': 0.01, 'image': 0.04},
             'modifiers': [
               {'when': {'service_tier': 'flex'}, 'multiplier': 0.5},
               {'when': {'service_tier': 'priority'}, 'per_million': {'input': 30}, 'per_unit': {'web_search': 0.03}},
               {'when': {'service_tier': 'turbo'}, 'per_million': {'input': 30},
                'tiers': [{'above_input_tokens': 1000, 'per_million': {'input': 45}}]},
               {'when': {'region': '*'}, 'multiplier': 1.1},
               {'when': {'region': 'eu'}, 'multiplier': 1.2},
               {'when': {'hours': '23:00-01:00'}, 'multiplier': 3},
               {'when': {'days': 'sat'}, 'multiplier': 4}]}""";
    private static final String OWN = """
            {'model': 'heron', 'per_million': {'input': 4, 'output': 8},
             'modifiers': [{'when': {'service_tier': 'flex'}, 'multiplier': 0.25}]}""";

    @ParameterizedTest
    @CsvSource({
        "'', 1000, INPUT, 10",
        "service_tier=flex region=us, 1001, INPUT, 11",
        "region=eu, 1000, INPUT, 12",
        "service_tier=priority, 1000, CACHE_READ, 3",
        "service_tier=priority, 1000, OUTPUT, 40",
        "service_tier=priority, 1001, INPUT, 60",
        "service_tier=turbo, 1001, INPUT, 45",
        "service_tier=turbo, 1001, CACHE_READ, 4.5"
    })
    void modifiersOfDifferentKindsCombine(String stated, long length, TokenType type, String rate) throws InvalidPrice {
        assertThat(rates(BUILTIN, stated, TestCalls.TODAY).perMillion(length).get(type))
                .isEqualByComparingTo(rate);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-12-01T23:00:00Z, 30",
        "2026-12-02T00:59:59Z, 30",
        "2026-12-02T01:00:00Z, 10",
        "2026-12-05T12:00:00Z, 40",
        "2026-12-05T23:30:00Z, 30"
    })
    void ofOverlappingHoursTheFirstApplies(Instant start, String rate) throws InvalidPrice {
        assertThat(rates(BUILTIN, "", start).perMillion(1).get(TokenType.INPUT)).isEqualByComparingTo(rate);
    }

    @ParameterizedTest
    @CsvSource({
        "service_tier=flex, 1, 0.01, false",
        "service_tier=flex region=us, 1.1, 0.01, false",
        "service_tier=priority, 12, 0.03, false",
        "service_tier=scale, 4, 0.01, true"
    })
    void anOwnPriceTakesTheTiersAndFeesThatItLacksButNoPeakHours(
            String stated, String input, String search, boolean lacking) throws InvalidPrice {
        EffectiveRates rates = rates(OWN, stated, Instant.parse("2026-12-01T23:30:00Z"));

        assertThat(rates.perMillion(1).get(TokenType.INPUT)).isEqualByComparingTo(input);
        assertThat(rates.perUnit(Units.named("web_search"))).isEqualByComparingTo(search);
        assertThat(rates.perUnit(Units.named("image"))).isNull();
        assertThat(rates.lacksModifier()).isEqualTo(lacking);
    }

    @Test
    void aMultiplierChangesEveryRateButFees() throws InvalidPrice {
        EffectiveRates flex = rates(BUILTIN, "service_tier=flex", TestCalls.TODAY);

        assertThat(flex.perUnit(Units.named("image"))).isEqualByComparingTo("0.02");
        assertThat(flex.perUnit(Units.named("web_search"))).isEqualByComparingTo("0.01");
    }

    @Test
    void aResellersRegionalPriceGetsNoSecondSurcharge() {
        Cost cost = TestCalls.BUILTIN.cost(TestCalls.billable(
                "us.anthropic.claude-sonnet-5", Usage.of(1_000_000, 0), "region=us service_tier=batch"));

        assertThat(cost.amounts().total()).isEqualByComparingTo("1.1");
    }

    private static EffectiveRates rates(String price, String stated, Instant start) throws InvalidPrice {
        return new EffectiveRates(
                TestCalls.parse(price),
                List.of(TestCalls.parse(BUILTIN)),
                TestCalls.factors(stated).modifiers(),
                start);
    }
}
