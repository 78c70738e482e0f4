package io.spanledger.model.dialect;

import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;

/** LangChain4j under Quarkus. Its model calls follow OpenTelemetry's conventions; the rest shows in span names. */
final class LangChain4j extends Dialect {
    private static final String SERVICE = "langchain4j.aiservices.";

    @Override
    boolean appliesTo(SentSpan span) {
        return span.span().getName().startsWith("langchain4j.")
                || span.scopeName().contains("langchain4j")
                || isModelCall(span);
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        String name = span.span().getName();
        facts.framework("LangChain4j");
        if (isModelCall(span)) {
            readCall(span, facts);
        }
        if (name.startsWith(SERVICE)) {
            facts.type(SpanType.AGENT);
            facts.fallback(Label.AGENT_NAME, Attributes.namespace(name.substring(SERVICE.length())));
        } else if (name.startsWith("langchain4j.tools.")) {
            facts.type(SpanType.TOOL);
        }
    }

    private static boolean isModelCall(SentSpan span) {
        return span.span().getName().startsWith("completion ")
                && span.scopeName().startsWith("io.quarkus")
                && span.attributes().has("gen_ai.request.model");
    }

    private static void readCall(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.usage().mayOmitThoughts();
        // The listener records the exception of a call that fails, and sets no status.
        Attributes exception = span.lastEvent("exception");
        if (!exception.asMap().isEmpty() && !sent.hasPrefix("gen_ai.usage.") && !sent.hasPrefix("gen_ai.response.")) {
            facts.fail(exception.text("exception.type"), exception.text("exception.message"));
        }
    }
}
