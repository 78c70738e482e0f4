package io.spanledger.model.dialect;

import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import java.util.List;

/** Hugging Face's smolagents, whose runs OpenInference describes. */
final class Smolagents extends Dialect {
    private static final List<ContentKey> CONTENT = List.of(input("smolagents.task"));

    Smolagents() {
        super("smolagents");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span) || span.scopeName().endsWith("smolagents");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        String name = span.span().getName();
        facts.framework("Smolagents");
        if (name.endsWith(".run")) {
            facts.fallback(Label.AGENT_NAME, Attributes.namespace(name));
        }
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }
}
