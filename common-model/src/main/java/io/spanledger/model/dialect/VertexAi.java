package io.spanledger.model.dialect;

import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;

/** Google's Vertex AI client, as any of the conventions traces it. */
final class VertexAi extends Dialect {
    @Override
    boolean appliesTo(SentSpan span) {
        return span.scopeName().endsWith("vertexai")
                || (span.attributes().hasNamespace("gcp") && span.attributes().hasPrefix("gcp.vertex_ai."));
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        facts.framework("VertexAi");
        facts.provider("google");
        facts.fallback(Label.REQUEST_MODEL, span.attributes().text("gcp.vertex_ai.model"));
    }
}
