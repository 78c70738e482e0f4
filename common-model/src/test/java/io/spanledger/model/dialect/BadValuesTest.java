package io.spanledger.model.dialect;

import static io.spanledger.model.accounting.TestSummaries.summarize;
import static io.spanledger.model.dialect.TestSpan.chat;
import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.accounting.TraceSummary;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.otlp.Values;
import io.spanledger.model.usage.Usage;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BadValuesTest {
    private static final List<Object> NO_COUNTS = List.of(
            -5,
            Long.MIN_VALUE,
            Long.MAX_VALUE,
            1e300,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            "1e999999999",
            "1e-999999999",
            "9".repeat(500),
            "",
            " ",
            "many",
            true,
            List.of(),
            AnyValue.getDefaultInstance(),
            "{",
            "[[",
            "null",
            "[null]",
            "{\"usage\":",
            "[".repeat(5_000),
            "{\"a\":1e99999999999}");
    private static final List<String> NO_JSON_COUNTS =
            List.of("-7", "1e400", "1e999999999", "99999999999999999999", "null", "[]", "{}", "\"x\"");
    private static final Pattern JSON_NUMBER = Pattern.compile("(?<=\":) ?\\d+");

    static List<Object> noCounts() {
        return NO_COUNTS;
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("noCounts")
    void aBadCountOrCostIsLeftOutAndTheRestIsBilled(Object bad) {
        TraceSummary trace = summarize(chat(
                "gpt-4o",
                "gen_ai.usage.input_tokens",
                bad,
                "gen_ai.usage.cache_read.input_tokens",
                bad,
                "gen_ai.usage.total_tokens",
                bad,
                "gen_ai.usage.cost",
                bad,
                "langfuse.observation.usage_details",
                bad,
                "langwatch.metrics",
                bad,
                "mlflow.chat.tokenUsage",
                bad,
                "ai.response.providerMetadata",
                bad,
                "gen_ai.usage.output_tokens",
                100));

        assertThat(trace.usage()).isEqualTo(Usage.of(0, 100));
        assertThat(trace.amounts().total()).isEqualByComparingTo("0.001");
    }

    @Test
    void aCountIsTheSameInAnyType() {
        for (Object count : List.of(25, 25.0, "25")) {
            assertThat(chat("gpt-4o", "gen_ai.usage.input_tokens", count)
                            .facts()
                            .usage())
                    .isEqualTo(Usage.of(25, 0));
        }
    }

    /** Damage may hide that two spans are one call, so the bound is what all the spans state together. */
    @ParameterizedTest
    @MethodSource("io.spanledger.model.dialect.RecordedTrace#all")
    void aDamagedRecordingKeepsSaneTotals(RecordedTrace recording) {
        long stated = recording.spans().stream()
                .mapToLong(span -> Dialects.read(span).facts().usage().total())
                .sum();
        long served = recording.truth().path("input_tokens").asLong()
                + recording.truth().path("output_tokens").asLong();
        Random random = new Random(recording.name().hashCode());
        for (int round = 0; round < 40; round++) {
            List<SentSpan> spans = recording.spans().stream()
                    .map(span -> damaged(span, random))
                    .toList();

            TraceSummary trace = summarize(spans.stream().map(TestSpan::outline).toList());

            assertThat(trace.usage().total()).as("round %d", round).isBetween(0L, 2 * Math.max(stated, served));
            assertThat(trace.amounts().total()).as("round %d", round).isBetween(BigDecimal.ZERO, BigDecimal.ONE);
            assertThat(spans)
                    .allSatisfy(span ->
                            assertThat(Dialects.parameters(span).toString()).hasSizeLessThan(20_000));
        }
    }

    private static SentSpan damaged(SentSpan sent, Random random) {
        Span.Builder span = sent.span().toBuilder();
        for (int i = 0; i < span.getAttributesCount(); i++) {
            if (random.nextInt(4) == 0) {
                KeyValue attribute = span.getAttributes(i);
                span.setAttributes(
                        i,
                        Values.attribute(
                                attribute.getKey(), damaged(attribute.getValue().getStringValue(), random)));
            }
        }
        return SentSpan.of(span.build(), sent.origin());
    }

    private static Object damaged(String text, Random random) {
        if (!text.startsWith("{") || random.nextInt(3) == 0) {
            return NO_COUNTS.get(random.nextInt(NO_COUNTS.size()));
        }
        return random.nextBoolean()
                ? text.substring(0, random.nextInt(text.length()))
                : JSON_NUMBER
                        .matcher(text)
                        .replaceAll(number -> random.nextBoolean()
                                ? number.group()
                                : NO_JSON_COUNTS.get(random.nextInt(NO_JSON_COUNTS.size())));
    }
}
