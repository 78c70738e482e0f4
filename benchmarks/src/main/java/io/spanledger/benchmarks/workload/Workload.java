package io.spanledger.benchmarks.workload;

import java.util.List;

/**
 * Traffic to send to a server.
 *
 * @param requests OTLP export requests in protobuf, oldest first
 */
public record Workload(List<byte[]> requests, List<SentTrace> traces) {
    public Totals totals() {
        return Totals.of(traces);
    }

    public double bytesPerSpan() {
        return (double) requests.stream().mapToLong(request -> request.length).sum() / totals().spans();
    }
}
