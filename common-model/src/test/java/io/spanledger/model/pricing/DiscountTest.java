package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.money.SentCost;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A call of 1,000 input and 100 output tokens to gpt-4o lists at $0.0035. */
class DiscountTest {
    private static final Instant MARCH = Instant.parse("2026-03-04T00:00:00Z");
    private static final Pricer LIST = new Pricer(BuiltinPrices.INSTANCE);

    @Test
    void everyLineAndRateIsReduced() {
        Usage usage = Usage.of(2000, 100).with(TokenType.CACHE_READ, 1000);
        PriceFactors search = new PriceFactors(Map.of(), Map.of("web_search", BigDecimal.ONE), List.of(), Set.of());
        BillableCall call =
                new BillableCall(names("anthropic", "claude-sonnet-4-5"), MARCH, false, usage, null, search);
        Cost listed = LIST.cost(call);

        Cost cost = LIST.withDiscounts(List.of(off(25, null, null))).cost(call);

        assertThat(cost.items())
                .hasSize(4)
                .zipSatisfy(
                        listed.items(),
                        (item, atList) -> assertThat(item.amount())
                                .isEqualByComparingTo(atList.amount().multiply(new BigDecimal("0.75"))));
        assertThat(cost.perMillion().get(TokenType.INPUT)).isEqualByComparingTo("2.25");
        assertThat(cost.listCost()).isEqualByComparingTo(listed.amounts().total());
    }

    @Test
    void theMostSpecificOneWinsInAnyOrder() {
        List<Discount> ranked = List.of(
                off(60, null, "gpt-4o-2024-08-06"),
                new Discount(BigDecimal.valueOf(50), true, null, "gpt-4o", null, null),
                off(40, "OpenAI", "gpt-4o"),
                new Discount(BigDecimal.valueOf(30), true, null, null, null, null),
                off(20, "openai", null),
                new Discount(BigDecimal.valueOf(15), false, null, null, MARCH, null),
                off(10, null, null));
        Random random = new Random(3);
        for (int i = 0; i < ranked.size(); i++) {
            List<Discount> rest = new ArrayList<>(ranked.subList(i, ranked.size()));
            Collections.shuffle(rest, random);

            assertThat(percentOff(rest, "openai", "gpt-4o-2024-08-06"))
                    .isEqualTo(ranked.get(i).percent().intValue());
        }
    }

    @Test
    void itHoldsOnlyForItsSellerItsModelAndItsTime() {
        assertThat(percentOff(List.of(off(20, "openai", null)), "azure", "gpt-4o"))
                .isZero();
        assertThat(percentOff(List.of(off(20, "azure", null)), "azure_openai", "gpt-4o"))
                .isEqualTo(20);
        assertThat(percentOff(List.of(off(20, null, "gpt-4o")), "openai", "gpt-4o-mini"))
                .isZero();
        assertThat(percentOff(List.of(off(0, null, "gpt-4o"), off(20, "openai", null)), "openai", "gpt-4o"))
                .isZero();
        assertThat(percentOff(
                        List.of(new Discount(BigDecimal.TEN, false, null, null, null, MARCH)), "openai", "gpt-4o"))
                .isZero();
    }

    @Test
    void anImportedPriceTakesItAndOneSetByHandDoesNot() throws InvalidPrice {
        List<PriceTable> table = List.of(new PriceTable(List.of(PriceJson.read(
                Json.parseOrMissing("{\"model\": \"ours\", \"per_million\": {\"input\": 1, \"output\": 10}}")))));
        Pricer half = LIST.withDiscounts(List.of(off(50, null, null)));

        assertThat(half.withImported(table)
                        .cost(call(null, "ours", null))
                        .amounts()
                        .total())
                .isEqualByComparingTo("0.001");
        assertThat(half.withCustom(table)
                        .cost(call(null, "ours", null))
                        .amounts()
                        .total())
                .isEqualByComparingTo("0.002");
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.5, 0.5", "0.0035, 0.00175, 0.0035"})
    void aSentCostTakesItOnlyIfItIsTheListPrice(BigDecimal sent, BigDecimal billed, BigDecimal listed) {
        Cost cost = LIST.withDiscounts(List.of(off(50, null, null)))
                .cost(call("openai", "gpt-4o", new SentCost(sent, null)));

        assertThat(cost.amounts().total()).isEqualByComparingTo(billed);
        assertThat(cost.listCost()).isEqualByComparingTo(listed);
    }

    @Test
    void anAdvisorHasTheDiscountOfItsOwnModel() {
        PriceFactors advised = new PriceFactors(
                Map.of(), Map.of(), List.of(new PriceFactors.Step("claude-opus-4-5", Usage.of(1000, 0))), Set.of());

        Cost cost = LIST.withDiscounts(List.of(off(50, null, "claude-opus-4-5"), off(10, null, null)))
                .cost(new BillableCall(
                        names("anthropic", "claude-sonnet-4-5"), MARCH, false, Usage.of(1000, 0), null, advised));

        assertThat(cost.amounts().total()).isEqualByComparingTo("0.0052");
        assertThat(cost.listCost()).isEqualByComparingTo("0.008");
    }

    private static int percentOff(List<Discount> discounts, String provider, String model) {
        Cost cost = LIST.withDiscounts(discounts).cost(call(provider, model, null));
        return cost.discount()
                .movePointRight(2)
                .divide(cost.listCost(), MathContext.DECIMAL64)
                .intValueExact();
    }

    private static Discount off(int percent, String provider, String model) {
        return new Discount(BigDecimal.valueOf(percent), false, provider, model, null, null);
    }

    private static BillableCall call(String provider, String model, SentCost sent) {
        return new BillableCall(names(provider, model), MARCH, Usage.of(1000, 100), sent);
    }

    private static Labels names(String provider, String model) {
        return Labels.NONE.with(Label.PROVIDER, provider).with(Label.REQUEST_MODEL, model);
    }
}
