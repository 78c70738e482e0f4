package io.spanledger.benchmarks.server;

import io.opentelemetry.proto.collector.trace.v1.ExportTracePartialSuccess;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceResponse;
import java.io.IOException;

/** A way to send OTLP. */
public interface Sender {
    /** Says whether the server took every span, and not that it should be asked again later. */
    boolean offer(String project, byte[] request) throws IOException, InterruptedException;

    static void requireWhole(byte[] reply) throws IOException {
        ExportTracePartialSuccess partial =
                ExportTraceServiceResponse.parseFrom(reply).getPartialSuccess();
        if (partial.getRejectedSpans() > 0) {
            throw new IOException(
                    "The server refused " + partial.getRejectedSpans() + " spans: " + partial.getErrorMessage());
        }
    }
}
