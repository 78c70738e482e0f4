package io.spanledger.store.normalize;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.content.LogPacker;
import io.spanledger.model.content.PackedSpan;
import io.spanledger.model.content.Side;
import io.spanledger.model.conversation.Exchange;
import io.spanledger.model.conversation.LogMessages;
import io.spanledger.model.conversation.Role;
import io.spanledger.model.dialect.LogSpans;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.otlp.Logs;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.privacy.Redaction;
import io.spanledger.model.span.OwnDimension;
import io.spanledger.model.text.Digests;
import io.spanledger.model.wire.Item;
import io.spanledger.model.wire.ItemDecoder;
import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.store.body.SpanBody;
import io.spanledger.store.write.LogRow;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * A log record has no id, so it is known by all that it says. Equal records within one batch are told apart by their
 * count: a user may say "yes" twice in a history that is logged within one millisecond.
 */
public final class LogNormalizer implements Normalizer<LogRow> {
    private final ItemDecoder decoder = new ItemDecoder();
    private final Map<UUID, Integer> inBatch = new HashMap<>();
    private long batch;
    private int position;

    @Override
    public LogRow normalize(
            Item item, long receivedAt, Redaction redaction, List<OwnDimension> dimensions, BatchContents contents)
            throws MalformedRequest {
        if (receivedAt != batch) {
            batch = receivedAt;
            position = 0;
            inBatch.clear();
        }
        Origin origin = redaction.origin(decoder.origin(item));
        LogRecord original = ItemDecoder.repaired(item.body(), LogRecord.getDefaultInstance());
        LogRecord log = redaction.log(original, origin);
        // Records that differ only in what is redacted are still two.
        UUID said = Digests.id(redaction.identityBytes(original.toByteArray()));
        String identity = said + " " + contents.origin(origin.resource()) + " " + contents.origin(origin.scope()) + " "
                + inBatch.merge(said, 1, Integer::sum);
        Receipt receipt = new Receipt(
                Digests.id(identity.getBytes(UTF_8)),
                receivedAt,
                position++,
                item.body().size(),
                !log.equals(original));
        return normalize(log, origin, receipt, dimensions, contents);
    }

    /** What is settled when a record arrives, and stays when it is read again. */
    public record Receipt(UUID id, long receivedAt, int position, int size, boolean redacted) {}

    /** Takes a record that has been through redaction. */
    public static LogRow normalize(
            LogRecord log, Origin origin, Receipt receipt, List<OwnDimension> dimensions, BatchContents contents) {
        PackedSpan packed = LogPacker.pack(log, LogSpans.contentKeys(log, origin), contents.pieces());
        Instant time =
                SpanNormalizer.firstTime(log.getTimeUnixNano(), log.getObservedTimeUnixNano(), receipt.receivedAt());
        // OTLP has a receiver take an invalid id as no id.
        boolean traced = log.getTraceId().size() == Ids.TRACE_ID_BYTES
                && !Ids.traceId(log.getTraceId()).equals(new UUID(0, 0));
        long spanId = traced && log.getSpanId().size() == Ids.SPAN_ID_BYTES ? Ids.spanId(log.getSpanId()) : Ids.NO_SPAN;
        Exchange exchange = traced && !Logs.eventName(log).isEmpty()
                ? LogMessages.of(log)
                : new Exchange(List.of(), List.of(), Set.of());
        LogSpans.Result meaning = LogSpans.read(log, origin, receipt.id(), Times.nanos(time), traced);
        SentSpan span = meaning.span();
        return new LogRow(
                receipt.id(),
                receipt.receivedAt(),
                receipt.position(),
                time,
                traced ? Ids.traceId(log.getTraceId()) : meaning.traceId(),
                spanId == Ids.NO_SPAN ? null : spanId,
                log.getSeverityNumberValue(),
                receipt.size(),
                contents.origin(origin.resource()),
                contents.origin(origin.scope()),
                contents.preview(Role.USER.lastText(exchange.input()), Side.INPUT, packed),
                contents.preview(Role.ASSISTANT.lastText(exchange.output()), Side.OUTPUT, packed),
                SpanBody.encode(packed.span()),
                contents.withOrigin(packed.uses(), origin),
                meaning.session(),
                span == null
                        ? null
                        : SpanNormalizer.normalize(
                                span, receipt.receivedAt(), receipt.redacted(), receipt.size(), dimensions, contents));
    }
}
