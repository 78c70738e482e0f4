package io.spanledger.model.dialect;

import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;

/** LangChain, under any tracer. It names the provider and model of a call in the run's metadata. */
final class LangChain extends Dialect {
    LangChain() {
        super("langchain", "langsmith");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span)
                || span.scopeName().endsWith("langchain")
                || RunMetadata.text(span.attributes(), "ls_provider") != null;
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        facts.framework("LangChain");
        if (facts.isModelCall()) {
            facts.provider(RunMetadata.text(span.attributes(), "ls_provider"));
            facts.label(Label.REQUEST_MODEL, RunMetadata.text(span.attributes(), "ls_model_name"));
        }
    }
}
