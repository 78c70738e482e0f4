package io.spanledger.model.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.model.content.ContentKey;
import io.spanledger.model.otlp.Attributes;
import io.spanledger.model.otlp.SentSpan;
import io.spanledger.model.span.Label;
import io.spanledger.model.span.SpanType;
import io.spanledger.model.usage.UsageGap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Traceloop's OpenLLMetry, as far as it goes beyond OpenTelemetry's conventions. */
final class OpenLlmetry extends Dialect {
    private static final Map<String, SpanType> TYPES = Map.of(
            "chat", SpanType.GENERATION,
            "completion", SpanType.GENERATION,
            "embedding", SpanType.EMBEDDING,
            "rerank", SpanType.RETRIEVER,
            "workflow", SpanType.CHAIN,
            "task", SpanType.CHAIN,
            "agent", SpanType.AGENT,
            "tool", SpanType.TOOL);

    private static final List<ContentKey> CONTENT =
            List.of(input("traceloop.entity.input"), output("traceloop.entity.output"));

    /** The instrumentations that leave the cache out of the input. Python's for Anthropic adds it. */
    private static final Set<String> CACHE_APART =
            Set.of("@traceloop/instrumentation-anthropic", "opentelemetry.instrumentation.bedrock");

    OpenLlmetry() {
        super("traceloop");
    }

    @Override
    boolean appliesTo(SentSpan span) {
        return super.appliesTo(span)
                || span.attributes().has("llm.request.type")
                || span.scopeName().startsWith("@traceloop/")
                || CACHE_APART.contains(span.scopeName())
                || span.resource().mentions("telemetry.sdk.name", "traceloop");
    }

    @Override
    void read(SentSpan span, SpanFactsBuilder facts) {
        Attributes sent = span.attributes();
        facts.tracer("TraceLoop");
        facts.type(typeOf(TYPES, sent.text("llm.request.type")));
        if (!sent.has("gen_ai.request.model")) {
            facts.type(typeOf(TYPES, sent.text("traceloop.span.kind")));
        }
        facts.fallback(Label.OPERATION, sent.text("llm.request.type"));
        if (!span.scopeName().equals("litellm")) {
            facts.fallback(Label.USER_ID, sent.text("llm.user"));
        }
        if ("agent".equals(sent.text("traceloop.span.kind"))) {
            facts.fallback(Label.AGENT_NAME, sent.text("traceloop.entity.name"));
        }
        facts.label(Label.PROMPT_NAME, sent.text("traceloop.prompt.key"));
        facts.label(Label.PROMPT_VERSION, sent.text("traceloop.prompt.version"));
        facts.metadata().addAll(sent.under("traceloop.association.properties."));
        facts.usage().counts().inputExcludesCache(CACHE_APART.contains(span.scopeName()));
        facts.usage().forwardedReplyMayBeIn("traceloop.entity.output");
        // It counts the text of a streamed call itself, and nothing on the span says whether the call was streamed.
        if (span.scopeName().equals("@traceloop/instrumentation-openai")
                && !sent.mentions("gen_ai.operation.name", "embed")) {
            facts.factors().gap(UsageGap.ESTIMATED_COUNTS);
        }
    }

    @Override
    List<ContentKey> contentKeys(SentSpan span) {
        return CONTENT;
    }

    @Override
    JsonNode parameters(SentSpan span) {
        return span.attributes().under("llm.").retain("top_k", "frequency_penalty", "presence_penalty", "is_streaming");
    }
}
