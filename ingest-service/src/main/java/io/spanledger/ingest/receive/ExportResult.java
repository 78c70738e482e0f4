package io.spanledger.ingest.receive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceResponse;
import io.spanledger.model.text.Json;
import io.spanledger.model.wire.Signal;

/**
 * The answer to a request that Kafka now holds.
 *
 * @param rejected how many items were left out
 * @param message why, or a warning; empty if there is nothing to say
 */
record ExportResult(long rejected, String message) {

    /** The export response. Those of all signals have the same fields, under the same numbers. */
    byte[] toProtobuf() {
        ExportTraceServiceResponse.Builder response = ExportTraceServiceResponse.newBuilder();
        if (!message.isEmpty()) {
            response.getPartialSuccessBuilder().setRejectedSpans(rejected).setErrorMessage(message);
        }
        return response.build().toByteArray();
    }

    byte[] toJson(Signal signal) {
        ObjectNode response = Json.object();
        if (!message.isEmpty()) {
            response.putObject("partialSuccess")
                    .put(signal.rejectedField(), Long.toString(rejected))
                    .put("errorMessage", message);
        }
        return response.toString().getBytes(UTF_8);
    }
}
