package io.spanledger.model.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.money.SentCost;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.Usage;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrecedenceTest {
    private static final Usage MILLION = Usage.of(1_000_000, 0);
    private static final SentCost SENT = SentCost.of(new BigDecimal("7"), null, null);
    private static final Pricer LISTED = new Pricer(TestCalls.table(TestCalls.price("gpt-4o", "openai", null, 3)));
    private static final Labels CALL = TestCalls.call("gpt-4o");

    @Test
    void aRefusedRequestForAnUnknownModelIsFreeAndNotInDoubt() {
        Labels names = Labels.NONE.with(Label.REQUEST_MODEL, "no-such-model");

        Cost cost = new Pricer(BuiltinPrices.INSTANCE)
                .cost(new BillableCall(names, Instant.EPOCH, true, Usage.NONE, null, PriceFactors.NONE));

        assertThat(cost.doubt()).isNull();
        assertThat(cost.amounts().total()).isZero();
    }

    @Test
    void theOperatorOutranksTheApplicationWhichOutranksTheTable() {
        Pricer agreed = with(TestCalls.price("gpt-4o", null, null, 1));

        assertCost(agreed.cost(new BillableCall(CALL, TestCalls.TODAY, MILLION, SENT)), Cost.Source.CUSTOM, "1");
        assertCost(LISTED.cost(new BillableCall(CALL, TestCalls.TODAY, MILLION, SENT)), Cost.Source.SENT, "7");
        assertCost(LISTED.cost(new BillableCall(CALL, TestCalls.TODAY, MILLION, null)), Cost.Source.BUILTIN, "3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "1e12"})
    void aSentCostOfZeroOrAnAbsurdOneIsIgnored(BigDecimal total) {
        assertCost(
                LISTED.cost(new BillableCall(CALL, TestCalls.TODAY, MILLION, SentCost.of(total, null, null))),
                Cost.Source.BUILTIN,
                "3");
    }

    @Test
    void aSentCostWithoutTokensOutranksRatesForTokens() {
        assertCost(
                with(TestCalls.price("gpt-4o", null, null, 1))
                        .cost(new BillableCall(CALL, TestCalls.TODAY, Usage.NONE, SENT)),
                Cost.Source.SENT,
                "7");
    }

    @Test
    void anUnknownModelIsUnpricedUntilItIsGivenAPriceEvenOfZero() {
        Labels heron = TestCalls.call("heron");

        assertThat(LISTED.cost(new BillableCall(heron, TestCalls.TODAY, MILLION, null)))
                .isEqualTo(Cost.unpriced(Doubt.NO_PRICE));
        assertCost(
                with(TestCalls.price("heron", null, null, 0))
                        .cost(new BillableCall(heron, TestCalls.TODAY, MILLION, null)),
                Cost.Source.CUSTOM,
                "0");
    }

    @ParameterizedTest
    @CsvSource({
        "2026-02-28T23:59:59.999Z, BUILTIN, 3",
        "2026-03-01T00:00:00Z, CUSTOM, 2",
        "2026-05-31T23:59:59.999Z, CUSTOM, 2",
        "2026-06-01T00:00:00Z, CUSTOM, 1"
    })
    void thePriceInForceAtTheStartApplies(Instant start, Cost.Source source, String dollars) {
        Pricer pricer = with(
                TestCalls.price("gpt-4o", null, "2026-06-01T00:00:00Z", 1),
                TestCalls.price("gpt-4o", null, "2026-03-01T00:00:00Z", 2));

        assertCost(pricer.cost(new BillableCall(CALL, start, MILLION, null)), source, dollars);
    }

    @Test
    void theFirstTableWithAPriceWins() {
        Pricer pricer = LISTED.withCustom(List.of(
                TestCalls.table(TestCalls.price("heron", null, null, 9)),
                TestCalls.table(TestCalls.price("gpt-4o", null, null, 2)),
                TestCalls.table(TestCalls.price("gpt-4o", null, null, 1))));

        assertCost(pricer.cost(new BillableCall(CALL, TestCalls.TODAY, MILLION, null)), Cost.Source.CUSTOM, "2");
    }

    @Test
    void aPriceAgreedWithTheMakerDoesNotHoldAtAReseller() {
        Pricer pricer = with(TestCalls.price("gpt-4o", "openai", null, 1));

        assertCost(pricer.cost(new BillableCall(CALL, TestCalls.TODAY, MILLION, null)), Cost.Source.CUSTOM, "1");
        assertCost(
                pricer.cost(new BillableCall(TestCalls.call("azure/gpt-4o"), TestCalls.TODAY, MILLION, null)),
                Cost.Source.BUILTIN,
                "3");
    }

    @Test
    void aDeploymentCanBePricedUnderItsOwnName() {
        Labels call = TestCalls.call("azure", "support-bot", "gpt-4o-2024-08-06");

        assertCost(
                with(TestCalls.price("support-bot", null, null, 1))
                        .cost(new BillableCall(call, TestCalls.TODAY, MILLION, null)),
                Cost.Source.CUSTOM,
                "1");
    }

    @Test
    void aPriceForTheLongContextNameAppliesToThatNameAlone() {
        Pricer pricer = with(TestCalls.price("heron", null, null, 1), TestCalls.price("heron[1m]", null, null, 2));

        assertCost(
                pricer.cost(new BillableCall(TestCalls.call("heron[1m]"), TestCalls.TODAY, MILLION, null)),
                Cost.Source.CUSTOM,
                "2");
        assertCost(
                pricer.cost(new BillableCall(TestCalls.call("heron"), TestCalls.TODAY, MILLION, null)),
                Cost.Source.CUSTOM,
                "1");
    }

    @Test
    void aNumberedModelDoesNotTakeThePriceOfItsNamesake() {
        Pricer pricer = with(TestCalls.price("davinci", null, null, 20));

        assertThat(pricer.cost(new BillableCall(TestCalls.call("davinci-002"), TestCalls.TODAY, MILLION, null)))
                .isEqualTo(Cost.unpriced(Doubt.NO_PRICE));
    }

    private static Pricer with(Price... prices) {
        return LISTED.withCustom(List.of(TestCalls.table(prices)));
    }

    private static void assertCost(Cost cost, Cost.Source source, String dollars) {
        assertThat(cost.source()).isEqualTo(source);
        assertThat(cost.amounts().total()).isEqualByComparingTo(dollars);
    }
}
