package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import java.util.List;
import java.util.Map;

/** Mastra's OpenTelemetry exporter. One span of a model call has the usage; the loop around it has none. */
final class Mastra extends Dialect {
    private static final Map<String, SpanType> TYPES = Map.of(
            "agent_run", SpanType.AGENT,
            "tool_call", SpanType.TOOL,
            "mcp_tool_call", SpanType.TOOL,
            "workflow_run", SpanType.CHAIN,
            "workflow_step", SpanType.CHAIN,
            "model_generation", SpanType.CHAIN,
            "model_step", SpanType.CHAIN);

    Mastra() {
        super("mastra");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.framework("Mastra");
        // Before Mastra had a span for each inference, the generation was the call, and named its operation so.
        if (!"chat".equals(sent.text("gen_ai.operation.name"))) {
            facts.type(typeOf(TYPES, sent.text("mastra.span.type")));
        }
        ObjectNode metadata = sent.under("mastra.metadata.");
        facts.fallback(Label.USER_ID, metadata.path("resourceId").textValue());
        facts.metadata()
                .addAll(metadata.without(
                        List.of("runId", "headers", "body", "modelMetadata", "toolCallId", "toolName")));
        facts.tags(sent.texts("mastra.tags"));
        facts.firstTokenAt(sent.text("mastra.completion_start_time"));
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        String prefix = "mastra." + span.attributes().text("mastra.span.type");
        return List.of(input(prefix + ".input"), output(prefix + ".output"));
    }
}
