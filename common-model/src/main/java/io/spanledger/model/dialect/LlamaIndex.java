package io.spanledger.model.dialect;

import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.SpanType;

/** LlamaIndex, whose calls OpenInference or OpenLLMetry describe. */
final class LlamaIndex extends Dialect {
    LlamaIndex() {
        super("llama_index", "llamaindex");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span)
                || span.scopeName().endsWith("llama_index")
                || span.scopeName().contains("llamaindex");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        facts.framework("LlamaIndex");
        if (span.attributes().has("llama_index.workflow.name")) {
            facts.type(SpanType.CHAIN);
        }
    }
}
