package io.spanledger.query.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.query.error.ApiError;
import io.spanledger.store.totals.Dimension;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WhatIfCostTest extends AnalysisTestBase {
    @Test
    void eachCallIsLongOrShortByItself() throws Exception {
        db.write(
                project,
                call(TODAY, GPT, 150_000, 10_000, READ, 100_000),
                call(TODAY, GPT, 150_000, 0),
                call(TODAY, GPT, 300_000, 10_000),
                call(TODAY, MINI, 100_000, 10_000));

        WhatIfCost result = whatIf(GPT, SONNET);

        assertThat(result.requestCount()).isEqualTo(3);
        assertThat(result.cost()).isEqualByComparingTo("1.575");
        // $0.33 and $0.45 at the standard rates, and $2.025 at those of a long context.
        assertThat(result.asCost()).isEqualByComparingTo("2.805");
        assertThat(result.difference()).isEqualByComparingTo("1.23");
        assertThat(result.coverage().complete()).isTrue();
        assertThat(whatIf(GPT, GPT).difference()).isZero();
    }

    @Test
    void callsThatCannotBeComparedAreCounted() throws Exception {
        db.write(
                project, call(TODAY, "our-own", 100_000, 10_000), call(TODAY, "our-own", 0, 0, "gen_ai.usage.cost", 5));

        WhatIfCost result = whatIf("our-own", MINI);

        assertThat(List.of(result.requestCount(), result.unpricedCalls(), result.skippedCalls()))
                .containsOnly(1L);
        assertThat(result.cost()).isZero();
        assertThat(result.asCost()).isEqualByComparingTo("0.021");
    }

    @Test
    void aModelWithoutAPriceIsRefused() {
        assertThatThrownBy(() -> whatIf(GPT, "nobody-knows"))
                .isInstanceOfSatisfying(
                        ApiError.class, error -> assertThat(error.field()).isEqualTo("as_model"));
    }

    private WhatIfCost whatIf(String model, String other) throws Exception {
        return read(
                Map.of(Dimension.MODEL, List.of(model)),
                selected -> WhatIfCost.read(selected, pricers(selected), other, null, ScanBudget.forWhatIf()));
    }
}
