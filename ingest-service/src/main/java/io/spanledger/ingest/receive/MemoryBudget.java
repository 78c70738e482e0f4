package io.spanledger.ingest.receive;

import io.spanledger.ingest.IngestSettings;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicLong;

/** Bounds the bytes of all requests that are being worked on. A request that does not fit is told to retry. */
@Singleton
class MemoryBudget {
    /** What a request costs before any of its body has come. */
    private static final int OVERHEAD = 4096;

    private final AtomicLong free;
    private final int maxRequestBytes;

    MemoryBudget(IngestSettings settings) {
        maxRequestBytes = settings.maxRequestBytes();
        free = new AtomicLong(Math.max(settings.maxInFlightBytes(), (long) maxRequestBytes + (1 << 20)));
    }

    Lease lease() {
        return new Lease();
    }

    /** The share of one request. It grows as bytes really arrive, so a slow sender holds only what it has sent. */
    final class Lease {
        private long held;
        private boolean closed;

        /** Reserves room for a body of this size, or throws the {@link RequestRejected}. */
        synchronized void reserve(long bodyBytes) {
            if (bodyBytes > maxRequestBytes) {
                throw RequestRejected.tooLarge(maxRequestBytes);
            }
            long more = bodyBytes + OVERHEAD - held;
            if (more <= 0 || closed) {
                return;
            }
            if (free.getAndUpdate(left -> left >= more ? left - more : left) < more) {
                throw new RequestRejected(
                        RequestRejected.Kind.TRY_LATER, "The server is busy with other requests. Try again.");
            }
            held += more;
        }

        /** Moves the share to a new lease, which outlives the connection. */
        synchronized Lease transfer() {
            Lease next = new Lease();
            next.held = held;
            held = 0;
            return next;
        }

        synchronized void close() {
            free.addAndGet(held);
            held = 0;
            closed = true;
        }
    }
}
