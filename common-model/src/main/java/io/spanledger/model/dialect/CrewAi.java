package io.spanledger.model.dialect;

import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import java.util.List;

/**
 * CrewAI's own telemetry, and what instrumentations add to it. The "token_usage" in a crew's output is not read: it
 * keeps growing over all runs of the same agents, so it would bill earlier runs again.
 */
final class CrewAi extends Dialect {
    private static final List<String> OWNED =
            List.of("crew", "task_", "agent_", "tool_name", "attempts", "python_version", "flow_", "formatted_");

    CrewAi() {
        super("crewai", "crewai_version", "crew_key", "crew_id");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span)
                || span.scopeName().equals("crewai.telemetry")
                || span.scopeName().endsWith("crewai")
                || "crewAI-telemetry".equals(span.resource().text("service.name"));
    }

    @Override
    boolean owns(String namespace) {
        return OWNED.stream().anyMatch(namespace::startsWith);
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        facts.framework("CrewAi");
        facts.fallback(Label.AGENT_NAME, span.attributes().text("agent_role", "graph.node.id"));
    }
}
