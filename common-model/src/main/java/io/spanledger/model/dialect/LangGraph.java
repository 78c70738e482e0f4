package io.spanledger.model.dialect;

import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;

/** LangGraph, under any tracer. Its runs are LangChain's. */
final class LangGraph extends Dialect {
    LangGraph() {
        super("langgraph");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        Attributes sent = span.attributes();
        return super.appliesTo(span)
                || span.span().getName().startsWith("LangGraph")
                || RunMetadata.text(sent, "langgraph_node") != null
                || "langgraph".equals(RunMetadata.text(sent, "ls_integration"));
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.framework("LangGraph");
        facts.fallback(Label.SESSION_ID, sent.text("langgraph.thread_id"));
        facts.fallback(Label.SESSION_ID, RunMetadata.text(sent, "thread_id"));
    }
}
