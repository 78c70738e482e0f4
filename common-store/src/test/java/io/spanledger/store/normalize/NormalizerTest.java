package io.spanledger.store.normalize;

import static io.spanledger.store.testing.TestTrace.messages;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import io.opentelemetry.proto.trace.v1.Span;
import io.spanledger.model.content.PackedSpan;
import io.spanledger.model.otlp.MetricPoint;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.privacy.Redaction;
import io.spanledger.model.privacy.RedactionMode;
import io.spanledger.model.span.SpanOutline;
import io.spanledger.model.wire.Item;
import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.model.wire.Signal;
import io.spanledger.store.body.SpanBody;
import io.spanledger.store.testing.TestSignals;
import io.spanledger.store.testing.TestTrace;
import io.spanledger.store.write.LogRow;
import io.spanledger.store.write.MetricRows;
import io.spanledger.store.write.SpanRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NormalizerTest {
    private static final Instant RECEIVED = Instant.parse("2026-07-01T00:00:00Z");

    private final TestTrace trace = new TestTrace();
    private final BatchContents contents = new BatchContents();

    @Test
    void aSpanKeepsItsTextAsAContentAndCanBePutTogetherAgain() throws Exception {
        Span.Builder sent = trace.chat(1, 0, 1000, 100, "gen_ai.input.messages", messages("Hello"));
        SpanRecord span = span(sent, Redaction.NONE);

        assertThat(span.redacted()).isFalse();
        assertThat(contents.pieces().preview(span.outline().inputPreview())).isEqualTo("Hello");
        assertThat(span.uses().all())
                .contains(span.resource(), span.scope(), span.outline().inputPreview());
        assertThat(unpack(span)).isEqualTo(sent.clearTraceId().clearSpanId().build());
    }

    @Test
    void redactionComesBeforeAnythingIsDerived() throws Exception {
        SpanRecord span = span(
                trace.chat(1, 0, 1, 1, "gen_ai.input.messages", messages("Write to secret@example.com")),
                new Redaction(RedactionMode.of(true, true), new byte[32]));

        assertThat(span.redacted()).isTrue();
        assertThat(unpack(span).toString()).doesNotContain("secret");
        assertThat(span.uses().all().map(hash -> contents.pieces().get(hash).toStringUtf8()))
                .noneMatch(text -> text.contains("secret"));
    }

    @Test
    void aMissingStartIsTheEndOrElseTheTimeOfReceiptAndNoSpanEndsBeforeItStarts() throws Exception {
        Span.Builder span = trace.span(1, 0, "n").clearStartTimeUnixNano();

        assertThat(span(span.setEndTimeUnixNano(5_000_000_999L), Redaction.NONE)
                        .outline()
                        .start())
                .isEqualTo(Instant.ofEpochSecond(5));
        assertThat(span(span.clearEndTimeUnixNano(), Redaction.NONE).outline())
                .extracting(SpanOutline::start, SpanOutline::end)
                .containsExactly(RECEIVED, RECEIVED);
    }

    @Test
    void equalLogRecordsOfABatchGetDifferentIdsWhichAReplayGetsAgain() throws Exception {
        var logs = TestSignals.logs(
                TestSignals.message(trace, "gen_ai.user.message", "yes"),
                TestSignals.message(trace, "gen_ai.user.message", "yes"));
        List<LogRow> first = normalize(logs, Signal.LOGS, new LogNormalizer(), Redaction.NONE);

        assertThat(first).extracting(LogRow::position).containsExactly(0, 1);
        assertThat(first.stream().map(LogRow::id))
                .doesNotHaveDuplicates()
                .isEqualTo(normalize(logs, Signal.LOGS, new LogNormalizer(), Redaction.NONE).stream()
                        .map(LogRow::id)
                        .toList());
    }

    @Test
    void aLogRecordWithAnInvalidTraceIdBelongsToNoTrace() throws Exception {
        var logs = TestSignals.logs(
                TestSignals.message(trace, "gen_ai.choice", "a").setTraceId(ByteString.copyFrom(new byte[16])));

        assertThat(normalize(logs, Signal.LOGS, new LogNormalizer(), Redaction.NONE))
                .extracting(LogRow::traceId, LogRow::spanId)
                .containsExactly(tuple(null, null));
    }

    @Test
    void aMetricsDescriptionDoesNotDependOnItsPoints() throws Exception {
        MetricRows one = normalize(TestSignals.metrics(1), Signal.METRICS, new MetricNormalizer(), Redaction.NONE)
                .get(0);
        MetricRows two = normalize(TestSignals.metrics(2), Signal.METRICS, new MetricNormalizer(), Redaction.NONE)
                .get(0);

        assertThat(two.description()).isEqualTo(one.description());
        assertThat(two.points()).extracting(MetricPoint::value).containsExactly(2.0);
    }

    private SpanRecord span(Span.Builder span, Redaction redaction) throws MalformedRequest {
        return normalize(TestTrace.request(span), Signal.TRACES, new SpanNormalizer(), redaction)
                .get(0);
    }

    private Span unpack(SpanRecord span) {
        return PackedSpan.unpack(
                SpanBody.decode(span.body().toByteArray()),
                hash -> contents.pieces().get(hash).toStringUtf8());
    }

    private <R> List<R> normalize(MessageLite request, Signal signal, Normalizer<R> normalizer, Redaction redaction)
            throws MalformedRequest {
        List<R> records = new ArrayList<>();
        for (Item item : TestSignals.items(request, signal)) {
            records.add(normalizer.normalize(item, Times.nanos(RECEIVED), redaction, List.of(), contents));
        }
        return records;
    }
}
