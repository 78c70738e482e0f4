package io.spanledger.model.accounting;

import static io.spanledger.model.accounting.TestSummaries.summarize;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanledger.model.dialect.RecordedTrace;
import io.spanledger.model.dialect.TestSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.text.Json;
import io.spanledger.model.usage.TokenType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RecordingsTest {
    @Test
    void noRecordingIsMissing() throws Exception {
        assertThat(RecordedTrace.all()).hasSizeGreaterThanOrEqualTo(28);
    }

    @ParameterizedTest
    @MethodSource("io.spanledger.model.dialect.RecordedTrace#all")
    void matchesWhatTheProviderServedInAnyOrder(RecordedTrace recording) {
        List<SpanOutline> spans = new ArrayList<>(
                recording.spans().stream().map(TestSpan::outline).toList());
        Random random = new Random(1);
        for (int round = 0; round < 10; round++) {
            TraceSummary trace = summarize(spans);
            fields(trace).forEach((field, value) -> {
                if (recording.knows(field)) {
                    assertThat(Json.MAPPER.valueToTree(value).toString())
                            .as(field)
                            .isEqualTo(recording.truth().path(field).toString());
                }
            });
            if (recording.knows("cost_usd")) {
                BigDecimal billed =
                        new BigDecimal(recording.truth().path("cost_usd").asText());
                assertThat(trace.amounts().total()).isCloseTo(billed, withinPercentage(0.1));
            }
            assertThat(trace.estimatedCalls() > 0).as("is an estimate").isEqualTo(!recording.knows("cost_usd"));
            assertThat(trace.unpricedCalls()).isZero();
            Collections.shuffle(spans, random);
        }
    }

    private static Map<String, Object> fields(TraceSummary trace) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("span_count", trace.spanCount());
        fields.put("llm_calls", trace.calls().size());
        fields.put("input_tokens", trace.usage().get(TokenType.INPUT));
        fields.put("output_tokens", trace.usage().get(TokenType.OUTPUT));
        fields.put("cache_read_tokens", trace.usage().get(TokenType.CACHE_READ));
        fields.put("cache_write_tokens", trace.usage().get(TokenType.CACHE_WRITE));
        fields.put("reasoning_tokens", trace.usage().get(TokenType.REASONING));
        fields.put("models", trace.models());
        fields.put("provider", trace.labels().get(Label.PROVIDER));
        fields.put("session_id", trace.labels().get(Label.SESSION_ID));
        fields.put("user_id", trace.labels().get(Label.USER_ID));
        fields.put("error", trace.errorCount() > 0);
        return fields;
    }
}
