package io.spanledger.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.exporter.otlp.http.trace.OtlpHttpSpanExporter;
import io.opentelemetry.exporter.otlp.trace.OtlpGrpcSpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import io.spanledger.standalone.rig.Product;
import io.spanledger.standalone.rig.SharedProduct;
import io.spanledger.store.testing.TestTrace;
import java.io.IOException;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The official exporters, unmodified and without a key. */
@ExtendWith(SharedProduct.class)
class ExportersIT {
    @ParameterizedTest
    @CsvSource({"grpc, none", "grpc, gzip", "http, none", "http, gzip"})
    void aTraceIsReadBackWithItsCost(String transport, String compression, Product product) throws IOException {
        SpanExporter exporter = transport.equals("grpc")
                ? OtlpGrpcSpanExporter.builder()
                        .setEndpoint("http://127.0.0.1:" + product.grpcPort)
                        .setCompression(compression)
                        .build()
                : OtlpHttpSpanExporter.builder()
                        .setEndpoint("http://127.0.0.1:" + product.httpPort + "/v1/traces")
                        .setCompression(compression)
                        .build();
        JsonNode trace;
        try (SdkTracerProvider provider = SdkTracerProvider.builder()
                .addSpanProcessor(SimpleSpanProcessor.create(exporter))
                .build()) {
            Tracer tracer = provider.get("test");
            var root =
                    tracer.spanBuilder("answer").setAttribute("user.id", "u1").startSpan();
            tracer.spanBuilder("chat")
                    .setParent(Context.root().with(root))
                    .setAttribute("gen_ai.operation.name", "chat")
                    .setAttribute("gen_ai.provider.name", "openai")
                    .setAttribute("gen_ai.request.model", TestTrace.MODEL)
                    .setAttribute("gen_ai.usage.input_tokens", 1000)
                    .setAttribute("gen_ai.usage.cache_read.input_tokens", 400)
                    .setAttribute("gen_ai.usage.output_tokens", 100)
                    .startSpan()
                    .end();
            root.end();
            trace = product.client().awaitTrace("default", root.getSpanContext().getTraceId(), 2);
        }

        // 600 tokens at $2.50 a million, 400 at $1.25 and 100 at $10.
        assertThat(trace.get("total_cost").asText()).isEqualTo("0.003");
        assertThat(trace.get("total_tokens").asInt()).isEqualTo(1100);
        assertThat(trace.at("/metadata/user_id").asText()).isEqualTo("u1");
        assertThat(trace.at("/spans/1/cost/source").asText()).isEqualTo("builtin");
        assertThat(trace.at("/spans/0/cost").isNull()).isTrue();
    }
}
