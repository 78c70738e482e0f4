package io.spanledger.ingest.persist;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.micrometer.core.instrument.Metrics;
import io.smallrye.reactive.messaging.annotations.Blocking;
import io.spanledger.ingest.IngestSettings;
import io.spanledger.model.otlp.Times;
import io.spanledger.model.privacy.Redaction;
import io.spanledger.model.wire.ExportRequest;
import io.spanledger.model.wire.Item;
import io.spanledger.model.wire.ItemLimits;
import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.model.wire.Signal;
import io.spanledger.runtime.disk.DiskSpace;
import io.spanledger.runtime.kafka.BatchHeaders;
import io.spanledger.runtime.kafka.RecordPart;
import io.spanledger.runtime.memory.LargePayloadPermit;
import io.spanledger.store.batch.BatchPartStore;
import io.spanledger.store.erasure.ErasedUsers;
import io.spanledger.store.merge.PatchMerger;
import io.spanledger.store.merge.PatchNormalizer;
import io.spanledger.store.merge.PatchRecord;
import io.spanledger.store.normalize.LogNormalizer;
import io.spanledger.store.normalize.MetricNormalizer;
import io.spanledger.store.normalize.SpanNormalizer;
import io.spanledger.store.project.IngestRules;
import io.spanledger.store.write.LogWriter;
import io.spanledger.store.write.MetricWriter;
import io.spanledger.store.write.SpanEditWriter;
import io.spanledger.store.write.TraceWriter;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.header.Headers;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Writes what one poll of the raw topic brought. Its offsets are committed only after it has returned. */
@Singleton
class RawConsumer {
    private final DataSource database;
    private final TraceWriter traces;
    private final SpanEditWriter<PatchRecord> patches;
    private final LogWriter logs;
    private final MetricWriter metrics;
    private final BatchPartStore parts;
    private final DeadLetters deadLetters;
    private final RetryBackoff backoff;
    private final DiskSpace disk;
    private final ItemLimits limits;

    RawConsumer(
            DataSource database,
            DeadLetters deadLetters,
            RetryBackoff backoff,
            DiskSpace disk,
            IngestSettings settings) {
        this.database = database;
        this.deadLetters = deadLetters;
        this.backoff = backoff;
        this.disk = disk;
        traces = new TraceWriter(database, settings.maxSpansInTrace());
        patches = new SpanEditWriter<>(traces, new PatchMerger(settings.maxRequestBytes()));
        logs = new LogWriter(database, traces);
        metrics = new MetricWriter(database);
        parts = new BatchPartStore(database);
        limits = new ItemLimits(settings.maxNesting(), settings.maxValuesInSpan());
    }

    /** A request as a receiver has appended it. */
    private record RawBatch(Headers headers, ByteString request) {}

    /** The batches that share a buffer. */
    private record Kind(Signal signal, boolean patches) {}

    /** An exception would end the channel for good, so none leaves here until the process stops. */
    @Incoming("raw")
    @Blocking
    void consume(ConsumerRecords<byte[], byte[]> records) {
        for (int attempt = 1; disk.isExhausted(); attempt++) {
            backoff.pause(attempt, "room on the disk", new IOException("What is left is kept for deletions"));
        }
        for (int attempt = 1; ; attempt++) {
            try {
                long begun = System.nanoTime();
                writePoll(records);
                pauseIfSmall(records, Duration.ofNanos(System.nanoTime() - begun));
                return;
            } catch (RuntimeException | Error e) {
                backoff.pause(attempt, "a batch to go through", e);
            }
        }
    }

    private static void pauseIfSmall(ConsumerRecords<byte[], byte[]> records, Duration writing) {
        long bytes = 0;
        for (ConsumerRecord<byte[], byte[]> record : records) {
            bytes += record.serializedValueSize();
        }
        LockSupport.parkNanos(
                SmallPollPause.after(records.count(), bytes, writing).toNanos());
    }

    private void writePoll(ConsumerRecords<byte[], byte[]> records) {
        List<RawBatch> whole = new ArrayList<>(records.count());
        for (ConsumerRecord<byte[], byte[]> record : records) {
            if (record.serializedValueSize() > 0) {
                RawBatch batch = new RawBatch(record.headers(), UnsafeByteOperations.unsafeWrap(record.value()));
                RecordPart.of(record.headers(), record.value().length)
                        .ifPresentOrElse(part -> writePart(batch, part, record.value()), () -> whole.add(batch));
            }
        }
        LargePayloadPermit permit = LargePayloadPermit.begin(
                whole.stream().mapToInt(batch -> batch.request().size()).max().orElse(0));
        try (permit) {
            write(whole);
        }
    }

    /** The part is in the database before its offset is committed, so whichever writer gets the last part has them all. */
    private void writePart(RawBatch record, RecordPart part, byte[] value) {
        BatchPartStore.Batch batch = new BatchPartStore.Batch(part.secret(), part.totalBytes());
        setAsideOnFailure(record, () -> {
            if (backoff.untilDatabaseAnswers(() -> parts.add(batch, part.start(), value))) {
                LargePayloadPermit permit = LargePayloadPermit.begin(part.totalBytes());
                try (permit) {
                    backoff.untilDatabaseAnswers(() -> parts.join(batch)).ifPresent(joined -> {
                        write(List.of(new RawBatch(
                                RecordPart.headersOfWhole(record.headers()), UnsafeByteOperations.unsafeWrap(joined))));
                        backoff.untilDatabaseAnswers(() -> parts.remove(batch));
                    });
                }
            }
        });
    }

    private void write(List<RawBatch> batches) {
        // Read after the poll, so each setting is newer than every batch that it is applied to.
        Map<String, IngestRules> settings = new HashMap<>();
        do {
            settings.clear();
            Map<Kind, WriteBuffer<?>> buffers =
                    new TreeMap<>(Comparator.comparing(Kind::signal).thenComparing(Kind::patches));
            batches.forEach(batch -> setAsideOnFailure(batch, () -> read(batch, settings, buffers)));
            buffers.forEach((kind, items) -> {
                items.flush();
                Metrics.counter(
                                "spanledger.ingest.items",
                                "signal",
                                kind.signal().key())
                        .increment(items.seen());
            });
        } while (!areDimensionsCurrent(settings));
    }

    /** For a failure outside any one item. The record must not hold up its partition, and writing some items twice does no harm. */
    private void setAsideOnFailure(RawBatch batch, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            backoff.requireRunning();
            deadLetters.send(List.of(DeadLetters.Letter.ofServerFault(batch.headers(), batch.request(), e)));
        }
    }

    /** If they changed during the write, their backfill may have missed it, so the batch is written again. */
    private boolean areDimensionsCurrent(Map<String, IngestRules> used) {
        return used.entrySet().stream()
                .allMatch(project -> awaitSetting(project.getKey())
                        .dimensions()
                        .equals(project.getValue().dimensions()));
    }

    private void read(RawBatch record, Map<String, IngestRules> settings, Map<Kind, WriteBuffer<?>> buffers) {
        ByteString request = record.request();
        try {
            BatchHeaders batch = BatchHeaders.of(record.headers());
            IngestRules rules = settings.computeIfAbsent(batch.project(), this::awaitSetting);
            Redaction redaction = rules.forReceivedAt(Times.ofNanos(batch.receivedAt()));
            WriteBuffer<?> buffer = buffers.computeIfAbsent(new Kind(batch.signal(), batch.patches()), this::begin);
            ErasedUsers erased = ErasedUsers.since(Times.ofNanos(batch.receivedAt()), batch.project(), rules, database);
            ExportRequest.forEachItem(request, batch.signal(), limits, sent -> {
                Item item = erased.filter(sent, batch.signal());
                if (item != null) {
                    buffer.add(batch, redaction, rules.dimensions(), item);
                }
            });
        } catch (MalformedRequest e) {
            deadLetters.send(List.of(DeadLetters.Letter.ofBadData(
                    record.headers(), request, "it cannot be decoded: " + e.getMessage())));
        }
    }

    private IngestRules awaitSetting(String project) {
        return backoff.untilDatabaseAnswers(() -> {
            try (Connection connection = database.getConnection()) {
                return IngestRules.read(connection, project);
            }
        });
    }

    private WriteBuffer<?> begin(Kind kind) {
        if (kind.patches()) {
            return new WriteBuffer<>(new PatchNormalizer(), patches, deadLetters::send, backoff);
        }
        return switch (kind.signal()) {
            case TRACES -> new WriteBuffer<>(new SpanNormalizer(), traces, deadLetters::send, backoff);
            case LOGS -> new WriteBuffer<>(new LogNormalizer(), logs, deadLetters::send, backoff);
            case METRICS -> new WriteBuffer<>(new MetricNormalizer(), metrics, deadLetters::send, backoff);
        };
    }
}
