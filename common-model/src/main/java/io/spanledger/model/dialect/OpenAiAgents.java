package io.spanledger.model.dialect;

import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;

/** The OpenAI Agents SDK, whose runs OpenInference, OpenLLMetry or Logfire describe. */
final class OpenAiAgents extends Dialect {
    @Override
    boolean appliesTo(SentSpan span) {
        return span.scopeName().contains("openai_agents") || span.scopeName().contains("openai-agents");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.framework("OpenAiAgents");
        facts.fallback(Label.AGENT_NAME, sent.text("graph.node.id"));
        // Logfire tells these apart by name alone. A tool must be known as one, for an agent may run inside it.
        String name = span.span().getName();
        if (name.startsWith("Function: ")) {
            facts.type(SpanType.TOOL);
        } else if (name.startsWith("Agent run: ")) {
            facts.type(SpanType.AGENT);
            facts.fallback(Label.AGENT_NAME, sent.text("name"));
        }
    }
}
