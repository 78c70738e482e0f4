package io.spanledger.ingest.receive;

import com.google.protobuf.UnsafeByteOperations;
import io.micrometer.core.instrument.Metrics;
import io.spanledger.ingest.IngestSettings;
import io.spanledger.ingest.RecordSender;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.wire.ItemLimits;
import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.model.wire.OtlpJson;
import io.spanledger.model.wire.Signal;
import io.spanledger.runtime.kafka.BatchHeaders;
import io.spanledger.runtime.kafka.Topics;
import io.spanledger.runtime.memory.LargePayloadPermit;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;

/** What both transports do with a body. It runs on a worker thread. */
@Singleton
class Receiver {
    private static final Logger LOG = Logger.getLogger(Receiver.class);

    /** Exporters give up after ten seconds, and should hear that they may retry before that. */
    private static final Duration PATIENCE = Duration.ofSeconds(8);

    private final RecordSender kafka;
    private final BacklogMonitor backlog;
    private final ItemLimits limits;
    private final AtomicLong lastStamp = new AtomicLong();

    Receiver(RecordSender kafka, BacklogMonitor backlog, IngestSettings settings) {
        this.kafka = kafka;
        this.backlog = backlog;
        limits = new ItemLimits(settings.maxNesting(), settings.maxValuesInSpan());
    }

    /** A request body, and what is known about it. */
    @SuppressWarnings("ArrayRecordComponent") // Kafka takes an array, and this one is passed on without a copy.
    record Delivery(String project, Signal signal, OtlpEncoding format, Compression compression, byte[] body) {}

    /**
     * Completes once Kafka holds every item that was not rejected, and otherwise fails with what {@link RequestRejected#of}
     * understands. The lease is closed when Kafka has answered, however long that takes.
     */
    CompletableFuture<ExportResult> receive(Delivery delivery, MemoryBudget.Lease lease) {
        CompletableFuture<ExportResult> appended;
        try {
            CheckedRequest request = check(delivery, lease);
            ExportResult receipt = request.receipt();
            appended = append(delivery, request.records()).thenApply(done -> receipt);
        } catch (MalformedRequest | RuntimeException | OutOfMemoryError e) {
            lease.close();
            return CompletableFuture.failedFuture(e);
        }
        return appended.whenComplete((receipt, failure) -> lease.close())
                .copy()
                .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(failure -> {
                    LOG.debug("Kafka did not take a batch", failure);
                    throw new RequestRejected(
                            RequestRejected.Kind.TRY_LATER, "Kafka did not confirm the batch. Try again.");
                });
    }

    private CheckedRequest check(Delivery delivery, MemoryBudget.Lease lease) throws MalformedRequest {
        byte[] request = delivery.compression().decompress(delivery.body(), lease);
        LargePayloadPermit turn = LargePayloadPermit.tryBegin(request.length, Duration.ofSeconds(5))
                .orElseThrow(() -> new RequestRejected(
                        RequestRejected.Kind.TRY_LATER, "The server is busy with another large request. Try again."));
        try (turn) {
            if (delivery.format() == OtlpEncoding.JSON) {
                request = OtlpJson.toProtobuf(UnsafeByteOperations.unsafeWrap(request), delivery.signal(), limits)
                        .toByteArray();
                lease.cover(request.length);
            }
            return new CheckedRequest(request, delivery.signal(), limits);
        }
    }

    private CompletableFuture<Void> append(Delivery delivery, List<byte[]> records) {
        CompletableFuture<?>[] sent = new CompletableFuture<?>[records.size()];
        for (int i = 0; i < sent.length; i++) {
            BatchHeaders stamp = new BatchHeaders(delivery.project(), delivery.signal(), nextStamp());
            backlog.add(records.get(i).length);
            Metrics.counter(
                            "spanledger.ingest.received.bytes",
                            "signal",
                            delivery.signal().key())
                    .increment(records.get(i).length);
            sent[i] = kafka.send(
                    new ProducerRecord<>(Topics.RAW, null, (String) null, records.get(i), stamp.toHeaders()));
        }
        return CompletableFuture.allOf(sent);
    }

    /** The time, but never the same twice and never earlier than before, whatever the clock does. */
    private long nextStamp() {
        return lastStamp.accumulateAndGet(Times.nanos(Instant.now()), (last, now) -> Math.max(last + 1, now));
    }
}
