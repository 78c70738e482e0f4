package io.spanledger.model.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanledger.model.accounting.Call;
import io.spanledger.model.accounting.TestSummaries;
import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.util.List;

/** The calls of a trace, to be compared with what the provider bills. */
record TestBills(List<Call> calls) {
    static TestBills bill(TestSpan... spans) {
        return new TestBills(TestSummaries.summarize(spans).calls());
    }

    TestBills hasCalls(int count) {
        assertThat(calls).hasSize(count);
        return this;
    }

    TestBills hasTokens(TokenType tokenType, long count) {
        assertThat(calls.stream().mapToLong(call -> call.usage().get(tokenType)).sum())
                .as(tokenType.key())
                .isEqualTo(count);
        return this;
    }

    TestBills hasQuantity(String unit, String quantity) {
        assertThat(calls.get(0).factors().quantities().get(unit)).isEqualByComparingTo(quantity);
        return this;
    }

    /** The amount is right, and no call is in doubt. */
    TestBills costs(String dollars) {
        assertThat(calls).allSatisfy(call -> assertThat(call.cost().doubt()).isNull());
        assertThat(calls.stream().map(call -> call.cost().amounts().total()).reduce(BigDecimal.ZERO, BigDecimal::add))
                .isEqualByComparingTo(dollars);
        return this;
    }

    TestBills hasDoubt(Doubt doubt) {
        assertThat(calls)
                .singleElement()
                .satisfies(call -> assertThat(call.cost().doubt()).isEqualTo(doubt));
        return this;
    }
}
