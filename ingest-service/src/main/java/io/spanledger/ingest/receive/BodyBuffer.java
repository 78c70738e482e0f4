package io.spanledger.ingest.receive;

import io.vertx.core.buffer.Buffer;
import java.util.ArrayList;
import java.util.List;

/** A body of unknown length, gathered within its lease. */
final class BodyBuffer {
    private final MemoryBudget.Lease lease;
    private final List<Buffer> chunks = new ArrayList<>();
    private int size;

    BodyBuffer(MemoryBudget.Lease lease) {
        this.lease = lease;
    }

    void add(Buffer chunk) {
        lease.reserve((long) size + chunk.length());
        chunks.add(chunk);
        size += chunk.length();
    }

    int size() {
        return size;
    }

    /** Empties this, so that the body is not held twice. */
    byte[] join() {
        byte[] whole = new byte[size];
        int at = 0;
        for (Buffer chunk : chunks) {
            chunk.getBytes(whole, at);
            at += chunk.length();
        }
        clear();
        return whole;
    }

    void clear() {
        chunks.clear();
        size = 0;
    }
}
