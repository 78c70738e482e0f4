package io.spanledger.model.dialect;

import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.usage.UsageGap;

/** OpenTelemetry's own instrumentations, where their counts are not what the conventions ask for. */
final class OtelInstrumentations extends Dialect {
    private static final String VERTEX = "opentelemetry.instrumentation.vertexai";
    private static final String AWS_SDK = "@opentelemetry/instrumentation-aws-sdk";
    private static final String BOTOCORE = "opentelemetry.instrumentation.botocore";

    @Override
    boolean appliesTo(SentSpan span) {
        String scope = span.scopeName();
        return span.attributes().hasNamespace("gen_ai")
                && (scope.equals(VERTEX) || scope.equals(AWS_SDK) || scope.startsWith(BOTOCORE));
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        if (span.scopeName().equals(VERTEX)) {
            facts.usage().mayOmitThoughts();
        } else if (sent.mentions("rpc.method", "InvokeModel")
                && (sent.mentions("gen_ai.request.model", "cohere.command")
                        || sent.mentions("gen_ai.request.model", "mistral."))) {
            // The replies of these models have no counts, so the length of the text stands in for them.
            facts.factors().gap(UsageGap.ESTIMATED_COUNTS);
        }
    }
}
