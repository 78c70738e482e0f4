package io.spanledger.ingest.receive;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Any;
import com.google.rpc.RetryInfo;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.spanledger.model.wire.Signal;
import io.spanledger.store.ingestion.RejectionReason;
import io.vertx.core.Vertx;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** One gRPC export call, from its headers to its status. */
final class GrpcExchange extends ServerCall.Listener<byte[]> {
    private final ServerCall<byte[], byte[]> call;
    private final Signal signal;
    private final Receiver receiver;
    private final Vertx vertx;
    private final GrpcMeter meter = requireNonNull(GrpcMeter.CURRENT.get());
    private @Nullable String project;
    private boolean hasMessage;
    private boolean closed;
    private long deadline = -1;

    GrpcExchange(ServerCall<byte[], byte[]> call, Signal signal, Receiver receiver, Vertx vertx) {
        this.call = call;
        this.signal = signal;
        this.receiver = receiver;
        this.vertx = vertx;
    }

    /** No byte of the message is asked for until the call is admitted. */
    GrpcExchange start(AdmissionControl admission) {
        meter.onRejection(this::reject);
        admission
                .admit(
                        meter.attempt(),
                        call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) instanceof InetSocketAddress peer
                                ? peer.getHostString()
                                : "")
                .subscribe()
                .with(this::admitted, this::reject);
        return this;
    }

    private synchronized void admitted(String into) {
        project = into;
        meter.lease().belongsTo(into);
        deadline = vertx.setTimer(
                HttpExchange.BODY_TIME.toMillis(),
                late -> reject(new RequestRejected(
                        RequestRejected.Kind.TRY_LATER,
                        RejectionReason.INCOMPLETE_REQUEST,
                        "The request did not arrive within " + HttpExchange.BODY_TIME.toSeconds() + " s.")));
        call.request(1);
    }

    @Override
    public synchronized void onMessage(byte[] message) {
        hasMessage = true;
        vertx.cancelTimer(deadline);
        if (closed) {
            return;
        }
        meter.messageArrived();
        Compression compression = Compression.looksLikeGzip(message) ? Compression.GZIP : Compression.NONE;
        Receiver.ReceivedRequest received = new Receiver.ReceivedRequest(
                requireNonNull(project), signal, OtlpEncoding.PROTOBUF, compression, message.length, () -> message);
        MemoryBudget.Lease held = meter.lease().transfer();
        receiver.receive(vertx.getOrCreateContext(), received, held)
                .onSuccess(this::reply)
                .onFailure(this::reject);
    }

    @Override
    public synchronized void onHalfClose() {
        if (!hasMessage) {
            reject(new RequestRejected(RequestRejected.Kind.MALFORMED, "The call ended without a request."));
        }
    }

    @Override
    public synchronized void onCancel() {
        vertx.cancelTimer(deadline);
        closed = true;
    }

    private synchronized void reply(ExportResult result) {
        if (!closed) {
            closed = true;
            call.sendHeaders(new Metadata());
            call.sendMessage(result.toProtobuf());
            call.close(Status.OK, new Metadata());
        }
    }

    private synchronized void reject(Throwable failure) {
        vertx.cancelTimer(deadline);
        RequestRejected rejection = RequestRejected.of(failure);
        meter.countRejection(rejection.countedAs());
        if (closed) {
            return;
        }
        closed = true;
        com.google.rpc.Status.Builder status = com.google.rpc.Status.newBuilder()
                .setCode(rejection.kind().grpc.value())
                .setMessage(rejection.reason());
        if (rejection.kind() == RequestRejected.Kind.TRY_LATER) {
            RetryInfo.Builder retry = RetryInfo.newBuilder();
            retry.getRetryDelayBuilder().setSeconds(RequestRejected.RETRY_AFTER.toSeconds());
            status.addDetails(Any.pack(retry.build()));
        }
        StatusRuntimeException encoded = StatusProto.toStatusRuntimeException(status.build());
        call.close(encoded.getStatus(), requireNonNull(encoded.getTrailers()));
    }
}
