package io.spanledger.model.dialect;

import io.spanledger.model.content.ContentKey;
import io.spanledger.model.content.ContentKey.ValueType;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.TokenType;
import io.spanledger.model.usage.UsageKeys;
import java.util.List;
import java.util.Set;

/** Pydantic AI, whose model calls follow OpenTelemetry's conventions. */
final class PydanticAi extends Dialect {
    private static final Set<String> OWNED = Set.of(
            "pydantic_ai",
            "agent_name",
            "all_messages_events",
            "events",
            "final_result",
            "model_name",
            "model_request_parameters",
            "operation",
            "tool_arguments",
            "tool_response",
            "tools");

    /** The sums of a run. They count only if the spans of its calls do not come. */
    private static final UsageKeys RUN_USAGE = new UsageKeys()
            .with(TokenType.INPUT, "gen_ai.aggregated_usage.input_tokens")
            .with(TokenType.OUTPUT, "gen_ai.aggregated_usage.output_tokens")
            .with(TokenType.CACHE_READ, "gen_ai.aggregated_usage.cache_read.input_tokens")
            .with(TokenType.CACHE_WRITE, "gen_ai.aggregated_usage.cache_creation.input_tokens");

    private static final List<ContentKey> CONTENT = List.of(
            input("pydantic_ai.all_messages").withValueType(ValueType.TRANSCRIPT),
            input("all_messages_events").withValueType(ValueType.TRANSCRIPT),
            input("events").withValueType(ValueType.TRANSCRIPT),
            input("tool_arguments"),
            output("final_result"),
            output("tool_response"));

    PydanticAi() {
        super("pydantic_ai", "model_request_parameters", "all_messages_events", "tool_arguments");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span) || span.scopeName().equals("pydantic-ai");
    }

    @Override
    boolean owns(String namespace) {
        return OWNED.contains(namespace);
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.framework("PydanticAi");
        if (sent.has("agent_name")) {
            facts.type(SpanType.AGENT);
            facts.label(Label.AGENT_NAME, sent.text("agent_name"));
            facts.fallback(Label.REQUEST_MODEL, sent.text("model_name"));
        }
        facts.usage().read(RUN_USAGE);
        facts.cost(sent.number("operation.cost"));
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }
}
