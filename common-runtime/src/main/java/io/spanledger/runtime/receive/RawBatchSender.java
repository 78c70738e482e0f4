package io.spanledger.runtime.receive;

import io.micrometer.core.instrument.Metrics;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.wire.Signal;
import io.spanledger.runtime.kafka.BatchHeaders;
import io.spanledger.runtime.kafka.RecordSender;
import io.spanledger.runtime.kafka.Topics;
import io.spanledger.store.ingestion.RejectionReason;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;

/** Stamps checked batches with the time, and appends them to the raw topic. */
@Singleton
public class RawBatchSender {
    private static final Logger LOG = Logger.getLogger(RawBatchSender.class);

    /** Exporters give up after ten seconds, and should hear that they may retry before that. */
    private static final Duration KAFKA_TIMEOUT = Duration.ofSeconds(8);

    /** Small records keep each writer's memory small, and let several share a very large request. */
    private static final int MAX_RECORD_BYTES = 2 << 20;

    private final RecordSender kafka;
    private final BacklogMonitor backlog;
    private final AtomicLong lastStamp = new AtomicLong();

    RawBatchSender(RecordSender kafka, BacklogMonitor backlog) {
        this.kafka = kafka;
        this.backlog = backlog;
    }

    /** The size into which a request is to be split. */
    public int recordBytes() {
        return Math.min(MAX_RECORD_BYTES, kafka.maxValueBytes(Topics.RAW));
    }

    /** Completes when Kafka has answered, however long that takes. Throws {@link IngestUnavailable} if the disk has no room. */
    public CompletableFuture<Void> append(String project, Signal signal, boolean patches, List<byte[]> values) {
        backlog.requireDiskSpace(
                values.stream().mapToLong(value -> value.length).sum());
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>(values.size());
        for (byte[] value : values) {
            // Kafka gives the backlog in records, of which a value in parts has several.
            int each = kafka.bytesPerRecord(Topics.RAW, value.length);
            for (int left = value.length; left > 0; left -= each) {
                backlog.add(Math.min(left, each));
            }
            Metrics.counter("spanledger.ingest.received.bytes", "signal", signal.key())
                    .increment(value.length);
            BatchHeaders headers = new BatchHeaders(project, signal, nextStamp(), false, patches);
            records.add(new ProducerRecord<>(Topics.RAW, null, (byte[]) null, value, headers.toHeaders()));
        }
        return kafka.sendAll(records.iterator());
    }

    /** Fails with {@link IngestUnavailable} if Kafka refuses the batch, or does not answer while the sender still waits. */
    public static <T> CompletableFuture<T> confirmedInTime(CompletableFuture<T> appended) {
        return appended.copy()
                .orTimeout(KAFKA_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(failure -> {
                    if (failure instanceof CompletionException
                            && failure.getCause() instanceof IngestUnavailable refusal) {
                        throw refusal;
                    }
                    LOG.debug("Kafka did not take a batch", failure);
                    throw new IngestUnavailable(
                            RejectionReason.KAFKA_UNAVAILABLE, "Kafka did not confirm the batch. Try again.");
                });
    }

    /** The time, but never the same twice and never earlier than before, whatever the clock does. */
    private long nextStamp() {
        return lastStamp.accumulateAndGet(Times.nanos(Instant.now()), (last, now) -> Math.max(last + 1, now));
    }
}
