package io.spanledger.store.normalize;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.opentelemetry.proto.logs.v1.LogRecord;
import io.spanledger.model.content.LogPacker;
import io.spanledger.model.content.PackedSpan;
import io.spanledger.model.content.Side;
import io.spanledger.model.conversation.Exchange;
import io.spanledger.model.conversation.LogMessages;
import io.spanledger.model.conversation.Role;
import io.spanledger.model.dialect.Dialects;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.otlp.Logs;
import io.spanledger.model.otlp.Origin;
import io.spanledger.model.privacy.Redaction;
import io.spanledger.model.text.Digests;
import io.spanledger.model.text.Texts;
import io.spanledger.model.wire.Item;
import io.spanledger.model.wire.ItemDecoder;
import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.store.body.SpanBody;
import io.spanledger.store.write.LogRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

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
    public LogRow normalize(Item item, long receivedAt, Redaction redaction, BatchContents contents)
            throws MalformedRequest {
        if (receivedAt != batch) {
            batch = receivedAt;
            position = 0;
            inBatch.clear();
        }
        Origin origin = redaction.origin(decoder.origin(item));
        LogRecord original = ItemDecoder.repaired(item.body(), LogRecord.getDefaultInstance());
        LogRecord log = redaction.log(original);
        PackedSpan packed = LogPacker.pack(log, Dialects.logContentKeys(), contents.pieces());
        UUID resource = contents.origin(origin.resource());
        UUID scope = contents.origin(origin.scope());
        // Records that differ only in what is redacted are still two.
        UUID said = Digests.id(redaction.identityBytes(original.toByteArray()));

        // OTLP has a receiver take an invalid id as no id.
        boolean traced = log.getTraceId().size() == Ids.TRACE_ID_BYTES
                && !Ids.traceId(log.getTraceId()).equals(new UUID(0, 0));
        long spanId = traced && log.getSpanId().size() == Ids.SPAN_ID_BYTES ? Ids.spanId(log.getSpanId()) : Ids.NO_SPAN;
        Exchange exchange = traced && !Logs.eventName(log).isEmpty()
                ? LogMessages.of(log)
                : new Exchange(List.of(), List.of(), Set.of());
        return new LogRow(
                Digests.id((said + " " + resource + " " + scope + " " + inBatch.merge(said, 1, Integer::sum))
                        .getBytes(UTF_8)),
                receivedAt,
                position++,
                SpanNormalizer.firstTime(log.getTimeUnixNano(), log.getObservedTimeUnixNano(), receivedAt),
                traced ? Ids.traceId(log.getTraceId()) : null,
                spanId == Ids.NO_SPAN ? null : spanId,
                log.getSeverityNumberValue(),
                item.body().size(),
                resource,
                scope,
                preview(Role.USER.lastText(exchange.input()), Side.INPUT, packed, contents),
                preview(Role.ASSISTANT.lastText(exchange.output()), Side.OUTPUT, packed, contents),
                SpanBody.encode(packed.span()),
                contents.withOrigin(packed.uses(), origin));
    }

    private static @Nullable UUID preview(@Nullable String text, Side side, PackedSpan packed, BatchContents contents) {
        UUID piece = text == null ? null : contents.pieces().add(Texts.storable(text));
        packed.uses().add(side, piece);
        return piece;
    }
}
