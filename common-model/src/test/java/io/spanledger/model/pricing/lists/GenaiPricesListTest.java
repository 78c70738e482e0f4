package io.spanledger.model.pricing.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.model.pricing.Cost;
import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.pricing.InvalidPrice;
import io.spanledger.model.pricing.Price;
import io.spanledger.model.usage.Usage;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenaiPricesListTest {
    @ParameterizedTest
    @CsvSource({
        "openai/heron, 2026-06-01, 100000, 0.2",
        "openai/heron, 2026-06-01, 200000, 1",
        "openai/heron-2026-01-15, 2026-06-01, 1000, 0.002",
        "openai/grey-heron, 2026-06-01, 1000, 0.002",
        "openai/grèbe, 2026-02-28, 1000, 0.006",
        "openai/grèbe, 2026-03-01, 1000, 0.004",
        "openai/ibis, 2026-06-01, 1000, 0.001",
        "azure/ibis, 2026-06-01, 1000, 0.003",
        "azure/heron, 2026-06-01, 1000, 0.002"
    })
    void tiersAliasesDatesAndResellersAreRead(String model, String day, long input, String dollars)
            throws InvalidPrice {
        Cost cost = Samples.cost(Samples.GENAI_PRICES, model, day, Usage.of(input, 0));

        assertThat(cost.amounts().total()).isEqualByComparingTo(dollars);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"input_mtok": 3, "web_searches_kcount": 10, "requests_kcount": 5} | 12:00 | web_search=2 | 0.028
            {"audio_hours": 0.36}                                              | 12:00 | second=90    | 0.009
            {"input_mchars": 15}                                               | 12:00 | character=2000 | 0.03
            {"input_document_kpages": 2}                                       | 12:00 | page=4       | 0.008
            {"input_mtok": 3, "input_audio_mtok": 6, "input_audio_hours": 9}   | 12:00 | second=90    | 0.003
            [{"prices": {"input_mtok": 1}}, {"constraint": {"start_time": "09:00:00+08:00", "end_time": "12:00:00+08:00"}, "prices": {"input_mtok": 9}}] | 01:00 | '' | 0.009
            [{"prices": {"input_mtok": 1}}, {"constraint": {"start_time": "00:30:00Z", "end_time": "16:30:00Z"}, "prices": {"input_mtok": 9}}] | 16:29 | '' | 0.009
            [{"prices": {"input_mtok": 1}}, {"constraint": {"start_time": "00:30:00Z", "end_time": "16:30:00Z"}, "prices": {"input_mtok": 9}}] | 16:30 | '' | 0.001
            """)
    void unitsAndTimesOfDayAreRead(String prices, String time, String factors, String dollars) throws InvalidPrice {
        String list = Samples.GENAI_PRICES.replace("{\"input_mtok\": 3}", prices);

        Cost cost = Samples.cost(
                list, "azure/ibis", Instant.parse("2026-06-01T" + time + ":00Z"), Usage.of(1_000, 0), factors);

        assertThat(cost.amounts().total()).isEqualByComparingTo(dollars);
    }

    @Test
    void anOpenEndedRuleCatchesNoNearMiss() throws InvalidPrice {
        assertThat(Samples.cost(Samples.GENAI_PRICES, "openai/heron-mini", "2026-06-01", Usage.of(1, 1))
                        .doubt())
                .isEqualTo(Doubt.NO_PRICE);
    }

    @Test
    void whatCannotBeUsedIsReported() throws InvalidPrice {
        PriceFile file = Samples.read(Samples.GENAI_PRICES);

        assertThat(file.format()).isEqualTo(PriceFile.Format.GENAI_PRICES);
        assertThat(file.skipped()).extracting(PriceFile.Skipped::entry).containsExactly("openai/stork");
        assertThat(file.prices()).extracting(Price::model).doesNotContain("stork");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"input_mtok": -3} | input_mtok must not be negative
            {"input_mtok": {"tiers": []}} | input_mtok.base is required
            {"input_mtok": {"base": 3, "tiers": [{"start": 9}]}} | input_mtok.tiers.price is required
            {"input_mtok": {"base": 3, "tiers": 6}} | input_mtok.tiers must be a list
            3 | prices must be an object
            [{"constraint": {"start_date": "March"}, "prices": {"input_mtok": 3}}] | start_date must be a date
            [{"constraint": "2026-03-01", "prices": {"input_mtok": 3}}] | constraint must have
            [{"constraint": {"from": "2026-03-01"}, "prices": {"input_mtok": 3}}] | constraint must have
            """)
    void oneBadPriceRefusesTheFileAndIsNamed(String prices, String problem) {
        String list = Samples.GENAI_PRICES.replace("{\"input_mtok\": 3}", prices);

        assertThatThrownBy(() -> Samples.read(list))
                .isInstanceOf(InvalidPrice.class)
                .hasMessageStartingWith("Price \"azure/ibis\": " + problem);
    }
}
