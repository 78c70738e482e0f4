package io.spanledger.ingest.receive;

import io.grpc.Context;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import java.util.function.Consumer;

/** Counts the bytes of a gRPC call against the memory budget while they arrive, as the HTTP transport does. */
final class GrpcMeter extends ServerStreamTracer {
    static final Context.Key<GrpcMeter> CURRENT = Context.key("spanledger.meter");

    private final MemoryBudget.Lease lease;
    private volatile Consumer<RequestRejected> onRejection = rejection -> {};
    private long received;

    GrpcMeter(MemoryBudget.Lease lease) {
        this.lease = lease;
    }

    MemoryBudget.Lease lease() {
        return lease;
    }

    void onRejection(Consumer<RequestRejected> handler) {
        onRejection = handler;
    }

    @Override
    public Context filterContext(Context context) {
        return context.withValue(CURRENT, this);
    }

    @Override
    public void inboundWireSize(long bytes) {
        received += bytes;
        try {
            lease.reserve(received);
        } catch (RequestRejected rejection) {
            onRejection.accept(rejection);
        }
    }

    @Override
    public void streamClosed(Status status) {
        lease.close();
    }
}
