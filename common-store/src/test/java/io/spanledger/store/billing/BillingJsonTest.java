package io.spanledger.store.billing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.money.SentCost;
import io.spanledger.model.span.CountingHints;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.Labels;
import io.spanledger.model.span.Reporter;
import io.spanledger.model.span.SpanFacts;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.PriceFactors;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import io.spanledger.model.usage.UsageGap;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BillingJsonTest {
    private static final PriceFactors FACTORS = new PriceFactors(
            Map.of("service_tier", "flex"),
            Map.of("web_search", new BigDecimal("30"), "second", new BigDecimal("1.5")),
            List.of(
                    new PriceFactors.Step("advisor", Usage.of(5, 1).with(TokenType.CACHE_READ, 2)),
                    new PriceFactors.Step(null, Usage.of(3, 1))),
            Set.of(UsageGap.NO_CACHE_COUNTS));

    @Test
    void aCallReadsBackAsItWasWritten() {
        SpanFacts call = new SpanFacts(
                SpanType.GENERATION,
                true,
                Labels.NONE.with(Label.REQUEST_MODEL, "m").with(Label.USER_ID, "u"),
                Usage.of(10, 2),
                SentCost.of(new BigDecimal("0.000000001"), null, null),
                Duration.ofMillis(5),
                List.of(),
                Map.of(),
                FACTORS,
                new CountingHints(Reporter.GATEWAY, true, true, "groq", Labels.NONE.with(Label.TEAM, "t")));

        assertThat(BillingJson.readCall(
                        Json.parseOrMissing(BillingJson.writeCall(call).toString())))
                .isEqualTo(call);
    }

    @Test
    void aPlainCallTakesNoSpaceAndWhatALaterReleaseWroteIsIgnored() {
        JsonNode later = Json.parseOrMissing("{\"reporter\": \"new\", \"gaps\": [\"new\"], \"new\": 1}");

        assertThat(BillingJson.write(PriceFactors.NONE, CountingHints.NONE).isEmpty())
                .isTrue();
        assertThat(BillingJson.factors(later)).isEqualTo(PriceFactors.NONE);
        assertThat(BillingJson.hints(later)).isEqualTo(CountingHints.NONE);
    }
}
