package io.spanledger.model.accounting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.dialect.RecordedTrace;
import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.pricing.Doubt;
import io.spanledger.model.span.Label;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.Usage;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Recordings of coding agents, gateways and Java frameworks, whose calls may be in several traces or in log records. */
class SendersTest {
    @Test
    void noRecordingIsMissing() throws Exception {
        assertThat(RecordedTrace.senders()).hasSizeGreaterThanOrEqualTo(25);
    }

    @ParameterizedTest
    @MethodSource("io.spanledger.model.dialect.RecordedTrace#senders")
    void theTotalIsWhatTheProviderServedOrSaysThatItIsAnEstimate(RecordedTrace recording) {
        List<Call> calls = TestSummaries.calls(recording.spans().stream()
                .collect(Collectors.groupingBy(
                        span -> Ids.traceId(span.span().getTraceId()),
                        Collectors.mapping(TestSpan::outline, Collectors.toList()))));

        Usage usage = calls.stream().map(Call::usage).reduce(Usage.NONE, Usage::plus);
        JsonNode truth = recording.truth();
        assertThat(calls).hasSize(truth.path("llm_calls").asInt());
        for (TokenType tokenType : TokenType.ALL) {
            String field = tokenType.key() + "_tokens";
            if (truth.has(field) && recording.knows(field)) {
                assertThat(usage.get(tokenType))
                        .as(field)
                        .isEqualTo(truth.path(field).asLong());
            }
        }
        for (Call call : calls) {
            assertThat(call.labels().model()).isEqualTo(truth.at("/models/0").asText());
            for (Label label : List.of(Label.PROVIDER, Label.USER_ID, Label.SESSION_ID)) {
                if (recording.knows(label.column())) {
                    assertThat(call.labels().get(label))
                            .as(label.column())
                            .isEqualTo(truth.path(label.column()).textValue());
                }
            }
            assertThat(call.cost().doubt()).isEqualTo(recording.knows("cost_usd") ? null : Doubt.NO_CACHE_COUNTS);
        }
        if (recording.knows("cost_usd")) {
            assertThat(calls.stream()
                            .map(call -> call.cost().amounts().total())
                            .reduce(BigDecimal.ZERO, BigDecimal::add))
                    .isCloseTo(new BigDecimal(truth.path("cost_usd").asText()), withinPercentage(0.1));
        }
    }
}
