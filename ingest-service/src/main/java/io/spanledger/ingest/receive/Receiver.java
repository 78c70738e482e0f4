package io.spanledger.ingest.receive;

import com.google.protobuf.UnsafeByteOperations;
import io.spanledger.ingest.IngestSettings;
import io.spanledger.model.wire.ItemLimits;
import io.spanledger.model.wire.MalformedRequest;
import io.spanledger.model.wire.OtlpJson;
import io.spanledger.model.wire.Signal;
import io.spanledger.runtime.memory.LargePayloadPermit;
import io.spanledger.runtime.receive.IngestCounter;
import io.spanledger.runtime.receive.RawBatchSender;
import io.vertx.core.Context;
import io.vertx.core.Future;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** What both transports do with a body. */
@Singleton
class Receiver {
    /** A protobuf body of this size is checked in less time than it takes to hand it to a worker thread and back. */
    private static final int SMALL_BYTES = 32 * 1024;

    private final GroupedAppends grouped = new GroupedAppends();
    private final RawBatchSender sender;
    private final IngestCounter counter;
    private final ItemLimits limits;

    Receiver(RawBatchSender sender, IngestCounter counter, IngestSettings settings) {
        this.sender = sender;
        this.counter = counter;
        limits = new ItemLimits(settings.maxNesting(), settings.maxValuesInSpan());
    }

    /** A request body, and what is known about it. The body is asked for once, so that a large one is joined on a worker thread. */
    record ReceivedRequest(
            String project,
            Signal signal,
            OtlpEncoding format,
            Compression compression,
            int size,
            Supplier<byte[]> body) {}

    /**
     * Completes once Kafka holds every item that was not rejected, and otherwise fails with what {@link RequestRejected#of}
     * understands. The lease is closed when Kafka has answered, however long that takes. Call it on the request's event loop.
     */
    Future<ExportResult> receive(Context loop, ReceivedRequest received, MemoryBudget.Lease lease) {
        if (received.size() <= SMALL_BYTES
                && received.format() == OtlpEncoding.PROTOBUF
                && received.compression() == Compression.NONE) {
            return Future.fromCompletionStage(append(received, lease), loop);
        }
        return loop.executeBlocking(() -> append(received, lease), false)
                .onFailure(failure -> lease.close())
                .compose(result -> Future.fromCompletionStage(result, loop));
    }

    @PreDestroy
    void close() {
        grouped.close();
    }

    /** It blocks only for a body that is not small. */
    private CompletableFuture<ExportResult> append(ReceivedRequest received, MemoryBudget.Lease lease) {
        // The body must not stay in memory for their sake.
        String project = received.project();
        Signal signal = received.signal();
        CompletableFuture<ExportResult> appended;
        ItemTally tally;
        try {
            CheckedRequest request = check(received, lease);

            tally = request.tally();
            ExportResult result = request.result();
            List<byte[]> records = request.records();
            Supplier<CompletableFuture<Void>> send = () -> sender.append(project, signal, false, records);
            boolean small = received.size() <= SMALL_BYTES;
            appended = (small ? grouped.add(send) : send.get()).thenApply(done -> result);
        } catch (MalformedRequest | RuntimeException | OutOfMemoryError e) {
            lease.close();
            return CompletableFuture.failedFuture(e);
        }
        return RawBatchSender.confirmedInTime(appended.whenComplete((result, failure) -> lease.close()))
                .thenApply(result -> {
                    tally.addTo(counter, project, signal);
                    return result;
                });
    }

    private CheckedRequest check(ReceivedRequest received, MemoryBudget.Lease lease) throws MalformedRequest {
        byte[] request = received.compression().decompress(received.body().get(), lease);
        LargePayloadPermit permit = LargePayloadPermit.tryBegin(request.length, Duration.ofSeconds(5))
                .orElseThrow(() -> new RequestRejected(
                        RequestRejected.Kind.TRY_LATER, "The server is busy with another large request. Try again."));
        try (permit) {
            if (received.format() == OtlpEncoding.JSON) {
                request = OtlpJson.toProtobuf(UnsafeByteOperations.unsafeWrap(request), received.signal(), limits)
                        .toByteArray();
                lease.reserve(request.length);
            }
            return new CheckedRequest(request, received.signal(), limits, sender.recordBytes());
        }
    }
}
